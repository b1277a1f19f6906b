package volxl.engine;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * The text that names a result: its kind and a hash of its inputs, as in essvi:3f9a61c07be24d58.
 */
@API(status = INTERNAL)
public final class Handle {
  /** The kind of a tick. Whatever is made from one has it before its own, as in live-book. */
  static final String LIVE = "live";

  private static final int DIGITS = 16;
  private static final Pattern FORM =
      Pattern.compile("[a-z][a-z0-9-]{0,31}:[0-9a-f]{" + DIGITS + "}");

  private Handle() {}

  public static boolean isHandle(String text) {
    // Every text that is hashed comes here, and few need the pattern.
    return text.startsWith(":", text.length() - DIGITS - 1) && FORM.matcher(text).matches();
  }

  /** Whether it names a tick, or something that was made from one. */
  public static boolean isLive(String handle) {
    return handle.startsWith(LIVE + ":") || handle.startsWith(LIVE + "-");
  }

  public static String kind(String handle) {
    return handle.substring(0, handle.indexOf(':'));
  }
}
