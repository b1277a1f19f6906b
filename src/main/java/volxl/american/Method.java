package volxl.american;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import volxl.numerics.Black;
import volxl.numerics.OptionType;

/**
 * Chooses how to value one option, and how finely. The choice is made at one vol and kept for those
 * near it, so that their differences are smooth.
 */
final class Method {
  /** Each grade of the boundary keeps within 2e-7 of the spot up to this difficulty. */
  private static final double[] HARDEST = {0.003, 0.02, 0.06, 0.15, 1};

  /** Beyond so many deviations of drift the boundary's integrands are nearly steps. */
  private static final double STEEPEST_DRIFT = 12;

  private static final Grid GRID = new Grid(384, 5, false);

  private final AmericanOption option;
  private final Stock stock;
  private final boolean put;

  /**
   * A call is a put on the strike, with the rate and the yield exchanged. Both are for the life.
   */
  private final double rate;

  private final double yield;
  private final double driftInDeviations;
  private final int grade;

  /**
   * @param finest whether derivatives are wanted, which need the finest boundary
   */
  Method(AmericanOption option, Stock stock, double vol, boolean finest) {
    this.option = option;
    this.stock = stock;
    put = option.type() == OptionType.PUT;
    rate = (put ? stock.rate() : stock.yield()) * option.t();
    yield = (put ? stock.yield() : stock.rate()) * option.t();
    double deviation = vol * Math.sqrt(option.t());
    driftInDeviations = Math.abs(rate - yield) / deviation;
    double difficulty =
        Math.max(rate, Math.abs(yield)) * deviation * (yield > rate ? 4 : 1)
            + 0.3 * Math.abs(rate - yield) * driftInDeviations * Math.max(1, driftInDeviations);
    int needed = 0;
    while (needed < HARDEST.length && difficulty > HARDEST[needed]) {
      needed++;
    }
    grade = finest ? Collocation.FINEST : needed;
  }

  Profile at(double vol) {
    if (stock.dividends().isEmpty() || !stock.paysBy(option.t())) {
      double step = 1e-3 * Math.min(1, vol * Math.sqrt(option.t())) * stock.spot();
      if (rate <= 0 && yield >= rate) {
        return new Profile(spot -> european(spot, vol), spot -> false, step, false);
      }
      // With a negative rate and a lower yield, exercise has two boundaries.
      boolean suitsBoundary = rate > 0 && driftInDeviations < STEEPEST_DRIFT;
      for (int tried = grade; suitsBoundary && tried <= Collocation.FINEST; tried++) {
        Optional<ExerciseBoundary> boundary =
            ExerciseBoundary.solve(
                Collocation.ofGrade(tried), rate, yield, vol * Math.sqrt(option.t()));
        if (boundary.isPresent()) {
          return profile(spot -> american(boundary.get(), spot, vol), step, false);
        }
      }
    }
    double more = driftInDeviations > 2 ? Math.min(4, driftInDeviations / 2) : 1;
    Lattice lattice = new Lattice(stock, option.t(), GRID.withSteps((int) (more * GRID.steps())));
    return profile(
        lattice.value(option.strike(), option.type(), vol, true), lattice.step(vol), true);
  }

  /** Nobody exercises for nothing, so a worthless option is held. */
  private Profile profile(DoubleUnaryOperator value, double step, boolean onLattice) {
    // Interpolation loses more digits as the levels come closer.
    double rounding = Math.max(1e-12, 1e-15 * stock.spot() / step);
    return new Profile(
        value,
        spot -> {
          double intrinsic = option.type().intrinsic(spot, option.strike());
          return intrinsic > 0
              && value.applyAsDouble(spot)
                  <= intrinsic + rounding * Math.max(spot, option.strike());
        },
        step,
        onLattice);
  }

  private double european(double spot, double vol) {
    double t = option.t();
    return stock.discount(t)
        * Black.price(spot * stock.growth(t), option.strike(), t, vol, option.type());
  }

  private double american(ExerciseBoundary boundary, double spot, double vol) {
    double received = put ? option.strike() : spot;
    double given = (put ? spot : option.strike()) / received;
    double intrinsic = option.type().intrinsic(spot, option.strike());
    return given <= boundary.today()
        ? intrinsic
        : Math.max(intrinsic, european(spot, vol) + received * boundary.premium(given));
  }
}
