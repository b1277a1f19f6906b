package volxl.engine;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The folder for the store and the log: VOLXL_HOME, or else volxl in the user's cache folder. */
@API(status = INTERNAL)
public final class Home {
  public static final String VARIABLE = "VOLXL_HOME";

  private Home() {}

  public static Path folder() {
    return folder(
        System::getenv, System.getProperty("os.name", ""), System.getProperty("user.home", ""));
  }

  static Path folder(UnaryOperator<@Nullable String> environment, String system, String userHome) {
    String chosen = environment.apply(VARIABLE);
    if (chosen != null && !chosen.isBlank()) {
      return Path.of(chosen);
    }
    String name = system.toLowerCase(Locale.ROOT);
    boolean windows = name.startsWith("windows");
    String cache = environment.apply(windows ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    if (cache != null && !cache.isBlank()) {
      return Path.of(cache, "volxl");
    }
    String usual = windows ? "AppData/Local" : name.startsWith("mac") ? "Library/Caches" : ".cache";
    return Path.of(userHome, usual, "volxl");
  }
}
