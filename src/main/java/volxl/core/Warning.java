package volxl.core;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Says that a number may be wrong, why, and what to do. A note, by contrast, only says what was
 * assumed.
 *
 * @param kind what a program may test for; the message's wording may change
 * @param message whole sentences, for a person
 */
@API(status = STABLE)
public record Warning(Kind kind, String message) {
  /** Why a number may be wrong. Later releases may add kinds. */
  public enum Kind {
    /** The input says a thing twice, and disagrees with itself. */
    CONTRADICTION,
    /** Something that matters was not given, and could not be implied. */
    MISSING_INPUT,
    /** Many quotes are empty, stale or unusable, or belong to another product. */
    BAD_QUOTES,
    /** The options look American, and were read as European. */
    EARLY_EXERCISE,
    /** The model is far from the market. */
    POOR_FIT,
    /** The result admits static arbitrage. */
    ARBITRAGE,
    /** The result lies beyond what the quotes determine. */
    EXTRAPOLATION,
    /** A numerical method fell short of its usual accuracy. */
    ACCURACY
  }

  /**
   * The warnings of a result's inputs and then its own, each once. A warning may restate another
   * after a preamble and a colon, as in "Of SPX: ...", and then stands for it.
   */
  public static List<Warning> merged(List<Warning> ofInputs, List<Warning> own) {
    List<Warning> all = Stream.concat(ofInputs.stream(), own.stream()).distinct().toList();
    return all.stream()
        .filter(each -> all.stream().noneMatch(other -> other.restates(each)))
        .toList();
  }

  private boolean restates(Warning other) {
    return kind == other.kind
        && message.length() > other.message.length()
        && message.endsWith(": " + other.message);
  }

  /** A row for each, under a header. */
  public static Table table(List<Warning> warnings) {
    Table.Builder table = Table.withHeaders("warning", "kind");
    warnings.forEach(warning -> table.row(warning.message, Text.word(warning.kind)));
    return table.build();
  }
}
