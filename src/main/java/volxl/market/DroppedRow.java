package volxl.market;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A row of the source that gave no quote, or held a faulty one beside a good one.
 *
 * @param row counted from 1
 * @param reason in words for a user, which may change between releases
 */
@API(status = STABLE)
public record DroppedRow(int row, String reason) {}
