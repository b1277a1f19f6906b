package volxl.functions;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import volxl.core.InputException;

/** An Excel error value and its reason. Jinx passes errors to and from cells as exceptions. */
@API(status = STABLE)
public final class CellError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Excel's error values. */
  public enum Code {
    /** Ranges that do not meet. */
    NULL("#NULL!"),
    /** A division by zero. */
    DIV0("#DIV/0!"),
    /** An argument of the wrong type or form. */
    VALUE("#VALUE!"),
    /** A reference to cells that are gone. */
    REF("#REF!"),
    /** An unknown function or name. */
    NAME("#NAME?"),
    /** An argument out of range. */
    NUM("#NUM!"),
    /** A file, handle or figure that is not there. */
    NA("#N/A");

    private final String text;

    Code(String text) {
      this.text = text;
    }

    /** As a cell shows it. */
    public String text() {
      return text;
    }
  }

  private final Code code;

  /** An error that a host found in an argument's cell, or made itself. */
  public CellError(Code code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  static CellError of(String function, InputException refusal) {
    Code code =
        switch (refusal.kind()) {
          case UNREADABLE -> Code.VALUE;
          case OUT_OF_RANGE -> Code.NUM;
          case NOT_FOUND -> Code.NA;
        };
    return new CellError(code, function + ": " + refusal.getMessage());
  }

  /** Which error value the cell shows. */
  public Code code() {
    return code;
  }
}
