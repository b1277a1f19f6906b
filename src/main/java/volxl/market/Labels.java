package volxl.market;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The underlying and the instant as text, alike for quotes and for what is made from them. */
@API(status = INTERNAL)
public final class Labels {
  private Labels() {}

  /** The arguments are as in {@link OptionChain}. */
  public static Map<String, String> of(
      @Nullable String underlying,
      @Nullable LocalDate valuationDate,
      double untilClose,
      @Nullable String timeOfDay) {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("underlying", underlying == null ? "" : underlying);
    labels.put(
        "valuation",
        valuationDate == null
            ? ""
            : valuationDate + (timeOfDay == null || untilClose == 0 ? "" : " " + timeOfDay));
    return labels;
  }
}
