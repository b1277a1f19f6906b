package volxl.american;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Locale;
import org.apiguardian.api.API;
import volxl.core.InputException;

/** When an option may be exercised: at expiry, or at any time until then. */
@API(status = STABLE)
public enum Exercise {
  /** At expiry only. */
  EUROPEAN,
  /** At any time until expiry. */
  AMERICAN;

  /**
   * Reads "european", "american", "E" or "A", in any case.
   *
   * @throws InputException for any other text
   */
  public static Exercise parse(String argument, String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "european", "e" -> EUROPEAN;
      case "american", "a" -> AMERICAN;
      default ->
          throw InputException.unreadable(argument, text, "must be european or american (E or A)");
    };
  }
}
