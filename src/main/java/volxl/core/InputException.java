package volxl.core;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A refusal of the caller's input: which argument, its value, and what would be accepted. */
@API(status = STABLE)
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Why the input was refused. A worksheet shows these as #VALUE!, #NUM! and #N/A. */
  public enum Kind {
    /** The value has the wrong type or form. */
    UNREADABLE,
    /** The value was understood, and the calculation has no answer for it. */
    OUT_OF_RANGE,
    /** The value names something that is not there. */
    NOT_FOUND
  }

  private final Kind kind;
  private final String argument;
  private final String value;
  private final String reason;

  private InputException(Kind kind, String argument, String value, String reason) {
    super(argument + (value.isEmpty() ? "" : " = " + value) + ": " + reason);
    this.kind = kind;
    this.argument = argument;
    this.value = value;
    this.reason = reason;
  }

  /** The value has the wrong type or form. A null value is left out of the message. */
  public static InputException unreadable(String argument, @Nullable Object value, String reason) {
    return new InputException(Kind.UNREADABLE, argument, Text.show(value), reason);
  }

  /** The value was understood, and the calculation has no answer for it. */
  public static InputException outOfRange(String argument, @Nullable Object value, String reason) {
    return new InputException(Kind.OUT_OF_RANGE, argument, Text.show(value), reason);
  }

  /** The value names something that is not there: a file, a handle, a figure. */
  public static InputException notFound(String argument, @Nullable Object value, String reason) {
    return new InputException(Kind.NOT_FOUND, argument, Text.show(value), reason);
  }

  /** The same refusal under the name by which the caller knows the argument. */
  public InputException about(String otherArgument) {
    return new InputException(kind, otherArgument, value, reason);
  }

  /** Why it was refused, for a program to test. */
  public Kind kind() {
    return kind;
  }

  /** The argument's name, such as "strike" or "options: seed". */
  public String argument() {
    return argument;
  }

  /** The offending value as a user would write it; empty when there is none to show. */
  public String value() {
    return value;
  }

  /** What is wrong, or what would be accepted: the message after its colon. */
  public String reason() {
    return reason;
  }
}
