package volxl.market.raw;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.numerics.OptionType;
import volxl.time.Stamp;

/**
 * One option as its row gives it, before cleaning. NaN stands for a number that is not there.
 *
 * @param crossCheck the implied vol, in any unit, that the table shows beside a price; or the last
 *     price that it shows beside a vol
 */
@API(status = INTERNAL)
public record Entry(
    int row,
    Series series,
    double strike,
    @Nullable OptionType type,
    double bid,
    double ask,
    double crossCheck,
    Levels levels) {
  /**
   * What tells one expiry's options from another's.
   *
   * @param t the table's own years to expiry
   * @param days the table's count of days, beside a date
   * @param tenor the years of a tenor such as 3M, beside a date
   * @param morning whether it is AM-settled
   */
  @API(status = INTERNAL)
  public record Series(
      @Nullable Stamp expiry, double t, double days, double tenor, String root, boolean morning) {
    // Written out, since Java takes long to generate the first of these.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Series that
          && Objects.equals(expiry, that.expiry)
          && Double.compare(t, that.t) == 0
          && Double.compare(days, that.days) == 0
          && Double.compare(tenor, that.tenor) == 0
          && root.equals(that.root)
          && morning == that.morning;
    }

    @Override
    public int hashCode() {
      return Objects.hash(expiry, t, days, root);
    }
  }

  /** The market beside the quote. The rate and the dividend yield may be in percent. */
  @API(status = INTERNAL)
  public record Levels(double forward, double spot, double rate, double discount, double dividend) {
    public static final Levels NONE =
        new Levels(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public boolean areBlank() {
      return Double.isNaN(forward)
          && Double.isNaN(spot)
          && Double.isNaN(rate)
          && Double.isNaN(discount)
          && Double.isNaN(dividend);
    }

    /** The forward, or else the spot. */
    public double underlying() {
      return forward > 0 ? forward : spot;
    }
  }

  public double mid() {
    return ((bid > 0 ? bid : 0) + ask) / 2;
  }

  public boolean isTwoSided() {
    return bid > 0 && ask >= bid;
  }

  /** Why it is not two-sided. */
  public String fault() {
    if (bid < 0 || ask < 0) {
      return "a negative quote";
    }
    return bid > 0
        ? (ask > 0 ? "crossed: the bid is above the ask" : "no ask")
        : ask > 0 ? "no bid" : "no quote";
  }

  public Entry quoted(double otherBid, double otherAsk) {
    return new Entry(row, series, strike, type, otherBid, otherAsk, crossCheck, levels);
  }

  public Entry less(double amount) {
    return quoted(bid - amount, ask - amount);
  }

  public Entry scaled(double factor) {
    return quoted(bid * factor, ask * factor);
  }

  public Entry at(double otherStrike) {
    return new Entry(row, series, otherStrike, type, bid, ask, crossCheck, levels);
  }

  public Entry as(@Nullable OptionType otherType) {
    return new Entry(row, series, strike, otherType, bid, ask, crossCheck, levels);
  }

  public Entry beside(Levels otherLevels) {
    return new Entry(row, series, strike, type, bid, ask, crossCheck, otherLevels);
  }
}
