package volxl.engine;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * The text that names a result: its kind and a hash of its inputs, as in essvi:3f9a61c07be24d58.
 */
@API(status = INTERNAL)
public final class Handle {
  private static final int DIGITS = 16;
  private static final Pattern FORM =
      Pattern.compile("[a-z][a-z0-9-]{0,31}:[0-9a-f]{" + DIGITS + "}");

  private Handle() {}

  public static boolean isHandle(String text) {
    // Every text that is hashed comes here, and few need the pattern.
    return text.startsWith(":", text.length() - DIGITS - 1) && FORM.matcher(text).matches();
  }

  public static String kind(String handle) {
    return handle.substring(0, handle.indexOf(':'));
  }
}
