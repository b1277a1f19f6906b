package volxl.product.book;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.american.Dividend;
import volxl.product.book.Position.Kind;
import volxl.surface.EuropeanMarks;

/**
 * What a listed position has become on another market.
 *
 * @param value of what is still held
 * @param paid the dividends and payoffs that it brought on the way, without interest
 */
@API(status = INTERNAL)
public record Revaluation(double value, double paid) {
  private static final int NEVER = -1;

  /** Revalues positions on one market, and finds each expiry's smile once. For one thread. */
  public static Function<Position, Revaluation> on(Outlook outlook) {
    Map<Double, EuropeanMarks> expiries = new HashMap<>();
    Function<Double, @Nullable EuropeanMarks> marks =
        t -> outlook.left(t) > 0 ? new EuropeanMarks(outlook.market(), outlook.left(t)) : null;
    return position -> {
      EuropeanMarks expiry =
          position.hasVol() && !position.american()
              ? expiries.computeIfAbsent(position.t(), marks)
              : null;
      return expiry == null ? of(position, outlook) : new Revaluation(position.value(expiry), 0);
    };
  }

  private static Revaluation of(Position position, Outlook outlook) {
    if (position.hasExpired()) {
      return new Revaluation(position.payoff(outlook.before().forward(0)), 0);
    }
    if (position.kind() == Kind.STOCK) {
      return new Revaluation(
          position.payoff(outlook.market().forwards().forward(0)),
          position.units() * sum(dividends(outlook, outlook.years())));
    }
    int exDate = exercise(position, outlook.deciding());
    return exDate == NEVER
        ? held(position, outlook)
        : new Revaluation(0, position.units() * exercised(position, outlook, exDate));
  }

  public double worth() {
    return value + paid;
  }

  private static Revaluation held(Position position, Outlook outlook) {
    double left = outlook.left(position.t());
    return left > 0
        ? new Revaluation(position.withTime(left).value(outlook.market()), 0)
        : new Revaluation(0, position.payoff(outlook.level(position.t())));
  }

  /** The dividend before which it pays most to exercise an American call, if that beats holding. */
  private static int exercise(Position call, Outlook outlook) {
    if (!call.american() || call.kind() != Kind.CALL) {
      return NEVER;
    }
    int count = dividends(outlook, Math.min(call.t(), outlook.years())).size();
    double most = count == 0 ? 0 : held(call.oneUnit(), outlook).worth();
    int best = NEVER;
    for (int exDate = 0; exDate < count; exDate++) {
      double made = exercised(call, outlook, exDate);
      if (made > most) {
        most = made;
        best = exDate;
      }
    }
    return best;
  }

  /** The strike is borrowed, and the stock is held until the days end or the call would have. */
  private static double exercised(Position call, Outlook outlook, int exDate) {
    double until = Math.min(call.t(), outlook.years());
    List<Dividend> passed = dividends(outlook, until);
    double owed =
        call.strike()
            * outlook.before().discount(passed.get(exDate).t())
            / outlook.before().discount(until);
    return outlook.level(until) + sum(passed.subList(exDate, passed.size())) - owed;
  }

  private static List<Dividend> dividends(Outlook outlook, double years) {
    return years == 0
        ? List.of()
        : outlook.before().dividends().stream().filter(each -> each.fallsBy(years)).toList();
  }

  private static double sum(List<Dividend> dividends) {
    return dividends.stream().mapToDouble(Dividend::amount).sum();
  }
}
