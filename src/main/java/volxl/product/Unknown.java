package volxl.product;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apiguardian.api.API;
import volxl.core.InputException;
import volxl.core.Options;

/** A numeric term whose value is sought, with the values at which to look for it first. */
@API(status = INTERNAL)
public record Unknown(String key, List<Double> probes) {
  /** The argument under which it is refused. */
  public static final String ARGUMENT = "unknown";

  private static final List<Double> RATIOS =
      List.of(0.0, 0.05, 0.25, 0.5, 0.65, 0.8, 0.9, 0.96, 1.0, 1.04, 1.1, 1.2, 1.4, 2.0, 4.9);
  private static final List<Double> VOLS = List.of(0.001, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 1.0, 4.9);
  private static final List<Double> RETURNS =
      List.of(-5.0, -1.0, -0.3, -0.1, -0.03, 0.0, 0.01, 0.03, 0.1, 0.3, 1.0, 5.0);
  private static final List<Double> CAPS = List.of(1.0, 1.25, 1.5, 2.0, 3.0, 5.0, 20.0);

  /**
   * The term of this name.
   *
   * @throws InputException if the product has no such term, or it is a time or a word
   */
  public static Unknown of(Product product, String name, double spot) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    product.requireTerm(ARGUMENT, key);
    List<Double> levels = RATIOS.stream().skip(1).map(ratio -> ratio * spot).toList();
    return new Unknown(
        key,
        switch (key) {
          case "coupon" -> List.of(0.0, 1.0);
          case "rebate" -> List.of(0.0, 10 * spot);
          case "trigger", "coupon_barrier" -> RATIOS;
          case "barrier" -> product == Product.AUTOCALL ? RATIOS : levels;
          case "strike" ->
              product.has("annualise") ? VOLS : product == Product.FORWARD_START ? RATIOS : levels;
          case "initial" -> levels;
          case "cap" -> CAPS;
          case "local_cap", "local_floor", "global_cap", "global_floor" -> RETURNS;
          default ->
              throw InputException.unreadable(
                  ARGUMENT,
                  name,
                  "must be a level, a ratio or an amount, such as strike, barrier or coupon; times"
                      + " and words cannot be solved for");
        });
  }

  /** The terms with this one at a value. */
  public Options at(Options terms, double value) {
    SortedMap<String, String> values = new TreeMap<>(terms.values());
    values.put(key, Double.toString(value));
    return new Options(values);
  }
}
