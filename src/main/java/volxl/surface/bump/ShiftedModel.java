package volxl.surface.bump;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import volxl.core.Reportable;
import volxl.core.Table;
import volxl.surface.Curvature;
import volxl.surface.CurveMove;
import volxl.surface.VarianceModel;

/**
 * A surface read at another log-moneyness, with a level and a tilt added to its implied vols.
 *
 * @param offset added to k before the base is read
 * @param vol added to every vol
 * @param skew added to the slope of vol in k. The tilt levels off far from the money, where a
 *     straight line would make vols negative on one side and variance swaps infinite on the other
 * @param later the offsets that take over at later times, by rising time
 * @param drift added to the offset for each year to expiry
 * @param byExpiry added to the vols as well, if they move by another amount at each time
 */
record ShiftedModel(
    VarianceModel base,
    double offset,
    double vol,
    double skew,
    List<Offset> later,
    double drift,
    @Nullable VolSteps byExpiry)
    implements DerivedModel {
  /** What is added to k from a time on. */
  record Offset(double from, double size) {}

  /** A vol that a bump would take lower stays here. Squared, a negative one would look right. */
  static final double LOWEST_VOL = 0.001;

  /** The tilt is straight for |k| up to this, and then goes only a little further. */
  private static final double STRAIGHT = 0.5;

  private static final double FURTHER = 0.25;

  /** A function of k, with its first two derivatives. */
  private record Shape(double value, double slope, double bend) {}

  ShiftedModel {
    later = List.copyOf(later);
  }

  /**
   * The smiles once a curve has moved.
   *
   * @param stickiness the share of the forwards' move that is added to k: 1 keeps each strike's
   *     vol, and 0 each moneyness's
   */
  static VarianceModel moved(
      VarianceModel model, CurveMove move, double stickiness, double vol, double skew) {
    VarianceModel today = model.smileModel();
    VarianceModel rolled =
        move.years() == 0 ? today : new RolledModel(today, move.years(), model.isOnFutures());
    boolean slides = stickiness != 0 && (move.spot() != 0 || move.carry() != 0);
    return model.withSmileModel(
        slides
            ? new ShiftedModel(
                rolled,
                stickiness * Math.log1p(move.spot()),
                vol,
                skew,
                MovedForwards.laterOffsets(move, stickiness),
                stickiness * move.carry(),
                null)
            : new ShiftedModel(rolled, 0, vol, skew, List.of(), 0, null));
  }

  private double offsetAt(double t) {
    double size = offset;
    for (Offset next : later) {
      size = next.from() <= t + 1e-9 ? next.size() : size;
    }
    return size + drift * t;
  }

  @Override
  public DoubleFunction<Curvature> smile(double t) {
    double shift = offsetAt(t);
    DoubleFunction<Curvature> smile = base.smile(t);
    return k -> {
      Curvature point = smile.apply(k + shift);
      if (!movesVols() || (isHeld(k, point.w(), t) && point.w() < floor(t))) {
        return new Curvature(k, point.w(), point.slope(), point.bend());
      }
      if (isHeld(k, point.w(), t)) {
        return new Curvature(k, floor(t), 0, 0);
      }
      Shape deviation = deviation(point, added(k, t), Math.sqrt(t));
      return new Curvature(
          k,
          deviation.value() * deviation.value(),
          2 * deviation.value() * deviation.slope(),
          2 * (deviation.slope() * deviation.slope() + deviation.value() * deviation.bend()));
    };
  }

  /** The new vol times the root of t. */
  private static Shape deviation(Curvature point, Shape added, double rootT) {
    double root = Math.sqrt(point.w());
    double slope = point.slope() / (2 * root);
    double bend = (point.bend() / 2 - slope * slope) / root;
    return new Shape(
        root + rootT * added.value(), slope + rootT * added.slope(), bend + rootT * added.bend());
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    double shift = offsetAt(t);
    DoubleFunction<Curvature> smile = base.smile(t);
    DoubleUnaryOperator growth = base.growth(t);
    return k -> {
      double before =
          growth.applyAsDouble(k + shift)
              + (drift == 0 ? 0 : drift * smile.apply(k + shift).slope());
      if (!movesVols()) {
        return before;
      }
      double w = smile.apply(k + shift).w();
      if (isHeld(k, w, t)) {
        return w < floor(t) ? before : floor(1);
      }
      double oldVol = Math.sqrt(w / t);
      double added = added(k, t).value();
      double rising = byExpiry == null ? 0 : byExpiry.slope(t);
      return (oldVol + added) * (before / oldVol + added + 2 * t * rising);
    };
  }

  @Override
  public double integrated(double t) {
    return keepsSmiles() ? base.integrated(t) : DerivedModel.super.integrated(t);
  }

  @Override
  public double forwardVariance(double t) {
    return keepsSmiles() ? base.forwardVariance(t) : DerivedModel.super.forwardVariance(t);
  }

  private boolean keepsSmiles() {
    return offset == 0 && drift == 0 && !movesVols();
  }

  private boolean movesVols() {
    return vol != 0 || skew != 0 || byExpiry != null;
  }

  /** Whether the bump would take the vol here below the lowest. */
  boolean isHeld(double k, double t) {
    return isHeld(k, base.totalVariance(k + offsetAt(t), t), t);
  }

  private boolean isHeld(double k, double baseVariance, double t) {
    double added = added(k, t).value();
    return added < 0 && Math.sqrt(baseVariance / t) + added < LOWEST_VOL;
  }

  private static double floor(double t) {
    return LOWEST_VOL * LOWEST_VOL * t;
  }

  private Shape added(double k, double t) {
    double level = byExpiry == null ? vol : vol + byExpiry.at(t);
    if (skew == 0 || Math.abs(k) <= STRAIGHT) {
      return new Shape(level + skew * k, skew, 0);
    }
    double tanh = StrictMath.tanh((Math.abs(k) - STRAIGHT) / FURTHER);
    double tilt = skew * Math.signum(k);
    double flatness = 1 - tanh * tanh;
    return new Shape(
        level + tilt * (STRAIGHT + FURTHER * tanh),
        skew * flatness,
        -2 * tilt * tanh * flatness / FURTHER);
  }

  /** The base's parameters no longer give these vols, so they are not shown. */
  @Override
  public Table parameters() {
    return Reportable.summary(Map.of())
        .row("log-moneyness added", offset)
        .row("vol added", vol)
        .row("skew added", skew)
        .build();
  }
}
