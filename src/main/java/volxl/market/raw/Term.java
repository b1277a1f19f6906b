package volxl.market.raw;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The years to an expiry, and its date if that is known. */
@API(status = INTERNAL)
public record Term(double t, @Nullable LocalDate date) {}
