package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.american.Dividend;
import volxl.american.Underlying;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Text;
import volxl.market.Carry;
import volxl.market.Closes;
import volxl.market.Dates;
import volxl.market.Expiry;
import volxl.market.Labels;
import volxl.market.OptionChain;
import volxl.market.Smile;
import volxl.market.StockCurve;
import volxl.market.StockTerms;
import volxl.market.Tenor;
import volxl.time.DayCount;

/**
 * Forwards, discount factors and dates at any time, from those of the quoted expiries.
 *
 * @param valuationDate the day of the quotes, or null if they have no dates
 * @param expiries by rising time
 * @param untilClose the years from the quotes to the close of the valuation date, as in {@link
 *     OptionChain}
 * @param spot the underlying's price, or null if the quotes did not give it. {@code forward(0)} is
 *     the spot in either case
 * @param terms its dividends and its options' style of exercise, if they were given
 * @param underlying its name, if the quotes gave one
 * @param timeOfDay the time of the quotes, as in {@link OptionChain}
 * @param move the scenario or the tick that made this curve from another; null for that of quotes
 */
@API(status = STABLE)
public record ForwardCurve(
    @Nullable LocalDate valuationDate,
    List<Expiry> expiries,
    double untilClose,
    @Nullable Double spot,
    @Nullable StockTerms terms,
    @Nullable String underlying,
    @Nullable String timeOfDay,
    @Nullable CurveMove move) {
  /**
   * Checks the numbers.
   *
   * @throws InputException if the spot is not positive, or the expiries are out of order
   */
  public ForwardCurve {
    expiries = List.copyOf(expiries);
    Require.finite("untilClose", untilClose);
    if (spot != null) {
      Require.positive("spot", spot);
    }
    for (int index = 1; index < expiries.size(); index++) {
      if (expiries.get(index).t() < expiries.get(index - 1).t()) {
        throw InputException.outOfRange("expiries", null, "must be in the order of their times");
      }
    }
  }

  /** A market's curve, of an underlying with no name. */
  public ForwardCurve(
      @Nullable LocalDate valuationDate,
      List<Expiry> expiries,
      double untilClose,
      @Nullable Double spot,
      @Nullable StockTerms terms) {
    this(valuationDate, expiries, untilClose, spot, terms, null, null, null);
  }

  /** A curve with no spot. */
  public ForwardCurve(@Nullable LocalDate valuationDate, List<Expiry> expiries, double untilClose) {
    this(valuationDate, expiries, untilClose, null, null);
  }

  /** A curve as of the valuation date's close. */
  public ForwardCurve(@Nullable LocalDate valuationDate, List<Expiry> expiries) {
    this(valuationDate, expiries, 0);
  }

  /** The curve through a chain's spot and expiries. */
  public static ForwardCurve of(OptionChain chain) {
    return new ForwardCurve(
        chain.valuationDate(),
        chain.smiles().stream().map(Smile::expiry).toList(),
        chain.untilClose(),
        chain.spot(),
        chain.terms(),
        chain.underlying(),
        chain.timeOfDay(),
        null);
  }

  /**
   * One forward at all times, with no discounting and no dates.
   *
   * @throws InputException if it is not positive
   */
  public static ForwardCurve flat(double forward) {
    return new ForwardCurve(null, List.of(new Expiry(1, null, forward, 1)));
  }

  /**
   * The forward for t years; at 0, the spot. It is log-linear from the spot to the first expiry and
   * between expiries. Elsewhere it goes on at the carry between the first and the last, unless they
   * are too close together to tell a carry from noise or from one dividend. A curve with cash
   * dividends drops by each on its ex-date.
   *
   * @throws InputException if t is negative, or dividends leave nothing of the stock by then
   */
  public double forward(double t) {
    int next = atOrAfter(t);
    if (next < expiries.size() && expiries.get(next).t() == t) {
      return expiries.get(next).forward();
    }
    if (spot != null && t == 0) {
      return spot;
    }
    if (move != null) {
      return move.forward(t);
    }
    if (spot != null && terms != null) {
      double forward = new StockCurve(spot, expiries, dividends()).forward(t);
      if (!(forward > 0)) {
        throw InputException.outOfRange(
            "expiry", t, "is after dividends that leave nothing of the stock");
      }
      return forward;
    }
    if (spot != null && next == 0) {
      return spot * Math.pow(expiries.get(0).forward() / spot, t / expiries.get(0).t());
    }
    boolean inside = next > 0 && next < expiries.size();
    Expiry from = expiries.get(inside ? next - 1 : 0);
    Expiry to = expiries.get(inside ? next : expiries.size() - 1);
    return new Carry(from.t(), from.forward(), to.t(), to.forward()).forward(t);
  }

  /**
   * The texts "underlying" and "valuation": a date for its close, or a date and a time. Each is
   * empty if the quotes did not give it.
   */
  public Map<String, String> labels() {
    return Labels.of(underlying, valuationDate, untilClose, timeOfDay);
  }

  /** The same curve, of the underlying with this name. */
  public ForwardCurve named(String name) {
    CurveMove renamed =
        move == null
            ? null
            : new CurveMove(
                move.from().named(name),
                move.years(),
                move.spot(),
                move.rate(),
                move.live(),
                move.onFutures());
    return new ForwardCurve(
        valuationDate, expiries, untilClose, spot, terms, name, timeOfDay, renamed);
  }

  /** The curve that a scenario moved to make this one; null for a market's, live or not. */
  public @Nullable ForwardCurve before() {
    return move == null || move.live() ? null : move.from();
  }

  /** The years that passed in the scenario that made this curve; 0 for a market's own. */
  public double elapsed() {
    return move == null || move.live() ? 0 : move.years();
  }

  /**
   * The spot while that scenario's days passed. Its move comes at once, and the spot then follows
   * its forward.
   *
   * @param t years on the curve {@link #before}, up to {@link #elapsed}
   * @throws InputException if t is negative
   */
  public double passedLevel(double t) {
    Require.nonNegative("t", t);
    return move == null || move.live() ? forward(0) : move.from().forward(t) * (1 + move.spot());
  }

  /** Whether a tick made it, or the curve of which it is a scenario. */
  public boolean isLive() {
    return move != null && (move.live() || move.from().isLive());
  }

  /**
   * The level of a fixing at the valuation instant. It is the spot, but a tick with no later
   * instant comes after the fixing, and leaves it as the quotes had it.
   */
  public double fixing() {
    return move != null && move.live() && move.years() == 0 ? move.from().fixing() : forward(0);
  }

  /** The cash dividends to come, by rising time. */
  public List<Dividend> dividends() {
    return terms == null ? List.of() : terms.dividends();
  }

  /** Whether the options behind the curve were read as American. */
  public boolean isAmerican() {
    return terms != null && terms.american();
  }

  /**
   * The spot, for American options.
   *
   * @throws InputException if there is none
   */
  public double requireSpot() {
    if (spot == null) {
      throw InputException.outOfRange(
          "exercise",
          "american",
          "needs a surface that knows its spot; give VOL_QUOTES the option spot=, or exercise=american");
    }
    return spot;
  }

  /**
   * The stock's way from its spot to this curve's forward at t. Programs should use {@link
   * #forward}, {@link #discount} and {@link #dividends}, or {@link AmericanMarks}.
   *
   * @throws InputException if there is no spot, or t is not positive
   */
  public Underlying underlying(double t) {
    List<Expiry> way = new ArrayList<>(expiries.subList(0, atOrAfter(t)));
    if (terms == null) {
      // A spot that is a little stale would have to reach such a forward at an absurd carry.
      way.removeIf(expiry -> expiry.t() <= DayCount.HOUR);
    }
    way.add(new Expiry(t, null, forward(t), discount(t)));
    return new StockCurve(requireSpot(), way, dividends());
  }

  /**
   * The discount factor for t years: log-linear between expiries, and outside them at the nearest
   * one's rate.
   *
   * @throws InputException if t is negative
   */
  public double discount(double t) {
    int next = atOrAfter(t);
    if (move != null && !(next < expiries.size() && expiries.get(next).t() == t)) {
      return move.discount(t);
    }
    Expiry to = expiries.get(Math.min(next, expiries.size() - 1));
    if (next == 0 || next == expiries.size()) {
      return Math.pow(to.discount(), t / to.t());
    }
    Expiry from = expiries.get(next - 1);
    return to.discount()
        * Math.pow(from.discount() / to.discount(), (to.t() - t) / (to.t() - from.t()));
  }

  private int atOrAfter(double t) {
    Require.nonNegative("t", t);
    if (expiries.isEmpty()) {
      throw InputException.outOfRange("expiries", null, "are none, so there are no forwards");
    }
    int low = 0;
    int high = expiries.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (expiries.get(middle).t() < t) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * The years to the close of a day, on the scale of the expiries' times. For the valuation date it
   * is {@link #untilClose}. It is ACT/365, but where the quotes have their own day count it is
   * scaled between the quoted dates, so that time never runs backwards.
   *
   * @throws InputException if there is no valuation date, or the day is before it
   */
  public double timeOfClose(LocalDate day) {
    return new Closes(requireNotPast("expiry", day), expiries, untilClose).timeOf(day);
  }

  /** Gives the valuation date. */
  private LocalDate requireNotPast(String argument, LocalDate day) {
    if (valuationDate == null) {
      throw InputException.outOfRange(
          argument, day, "is a date, and there is no valuation date; give years or a tenor");
    }
    if (day.isBefore(valuationDate)) {
      throw tooEarly(argument, day);
    }
    return valuationDate;
  }

  private InputException tooEarly(String argument, LocalDate date) {
    return InputException.outOfRange(
        argument,
        date,
        (untilClose > 0 ? "must not be before" : "must be after")
            + " the valuation date, "
            + valuationDate);
  }

  /**
   * The years that a cell means: a year fraction, a tenor or a date. A date with two quoted
   * expiries means the later, unless AM or a time in the morning follows it.
   *
   * @param argument the name under which to refuse the cell
   * @throws InputException if it is none of these, or is not in the next 100 years
   */
  public double years(String argument, Object cell) {
    OptionalDouble years =
        cell instanceof Number number
            ? OptionalDouble.of(number.doubleValue())
            : Tenor.years(cell.toString());
    if (years.isEmpty()) {
      years = Text.decimal(cell.toString());
    }
    if (years.isPresent()
        && (years.getAsDouble() <= Require.MAX_YEARS
            || Dates.read(cell, Dates.Order.AUTO).isEmpty())) {
      return Require.years(argument, years.getAsDouble());
    }
    if (!Dates.isDate(cell)) {
      throw InputException.unreadable(
          argument, cell, "must be years, a date, or a tenor such as 30D, 3M or 1Y");
    }
    return Require.years(
        argument, yearsTo(argument, ExpiryDay.read(argument, cell, Dates.Order.AUTO, this)));
  }

  private double yearsTo(String argument, ExpiryDay day) {
    if (day.quoted(this).isEmpty()) {
      requireNotPast(argument, day.date());
    }
    double years = day.years(this);
    if (years <= 0) {
      throw untilClose > 0
          ? InputException.outOfRange(argument, day.toString(), "has expired")
          : tooEarly(argument, day.date());
    }
    return years;
  }
}
