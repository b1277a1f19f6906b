package volxl.surface.mark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import volxl.core.Table;
import volxl.surface.Curvature;
import volxl.surface.VarianceModel;

/**
 * A surface with some expiries moved. At any other time it is the unmarked smile times the ratio of
 * two {@linkplain Blend blends}, that of the moved expiries around it and that of the unmarked
 * ones. So it is the unmarked surface exactly wherever neither of them moved.
 *
 * @param expiries all those that are quoted or marked, by rising time; none if nothing moves
 */
record MarkedModel(
    VarianceModel base, boolean onFutures, List<SmileMove> expiries, MarkReport report)
    implements VarianceModel {
  /** One end of a blend at one k. */
  private record End(Curvature unmarked, Curvature marked) {}

  MarkedModel {
    expiries = List.copyOf(expiries);
  }

  boolean isMoved(double t) {
    if (expiries.isEmpty()) {
      return false;
    }
    int next = Blend.next(expiries, t);
    boolean before = next > 0 && (next == expiries.size() || t < expiries.get(next).t());
    return (before && expiries.get(next - 1).moves())
        || (next < expiries.size() && expiries.get(next).moves());
  }

  @Override
  public DoubleFunction<Curvature> smile(double t) {
    DoubleFunction<Curvature> smile = base.smile(t);
    if (!isMoved(t)) {
      return smile;
    }
    SmileMove next = expiries.get(Math.min(expiries.size() - 1, Blend.next(expiries, t)));
    if (next.t() == t) {
      return k -> next.applyTo(smile.apply(k));
    }
    Blend blend = Blend.at(t, expiries, base, onFutures);
    DoubleFunction<End> earlier = end(blend.earlierIndex(), false);
    DoubleFunction<End> later = end(blend.laterIndex(), blend.isBeyond());
    return k -> {
      End from = earlier.apply(k);
      End to = blend.next() == 0 ? from : later.apply(k);
      return Derivatives.product(
          Derivatives.quotient(smile.apply(k), blend.of(from.unmarked, to.unmarked)),
          blend.of(from.marked, to.marked));
    };
  }

  @Override
  public DoubleUnaryOperator growth(double t) {
    DoubleUnaryOperator growth = base.growth(t);
    if (!growsAnew(t)) {
      return growth;
    }
    DoubleFunction<Curvature> smile = base.smile(t);
    Blend blend = Blend.at(t, expiries, base, onFutures);
    DoubleFunction<End> earlier = end(blend.earlierIndex(), false);
    DoubleFunction<End> later = end(blend.laterIndex(), blend.isBeyond());
    return k -> {
      End from = earlier.apply(k);
      End to = blend.next() == 0 ? from : later.apply(k);
      double ratio =
          blend.of(from.marked, to.marked).w() / blend.of(from.unmarked, to.unmarked).w();
      double gain =
          blend.logSlope(from.marked.w(), to.marked.w())
              - blend.logSlope(from.unmarked.w(), to.unmarked.w());
      return ratio * (growth.applyAsDouble(k) + smile.apply(k).w() * blend.rate() * gain);
    };
  }

  /** An expiry that stays is reached at another rate if the one before it moved. */
  private boolean growsAnew(double t) {
    return isMoved(t) || isMoved(Math.nextDown(t));
  }

  private DoubleFunction<End> end(int index, boolean levelOnly) {
    SmileMove move = expiries.get(index);
    DoubleFunction<Curvature> smile = base.smile(move.t());
    if (levelOnly) {
      End level =
          new End(
              Derivatives.constant(0, move.theta()),
              Derivatives.constant(0, move.applyTo(smile.apply(0)).w()));
      return k -> level;
    }
    return k -> {
      Curvature unmarked = smile.apply(k);
      return new End(unmarked, move.applyTo(unmarked));
    };
  }

  @Override
  public double integrated(double t) {
    return isMoved(t) ? VarianceModel.super.integrated(t) : base.integrated(t);
  }

  @Override
  public double forwardVariance(double t) {
    return growsAnew(t) ? VarianceModel.super.forwardVariance(t) : base.forwardVariance(t);
  }

  @Override
  public boolean covers(double t) {
    return base.covers(t);
  }

  @Override
  public List<Double> jumps() {
    return Stream.concat(base.jumps().stream(), expiries.stream().map(SmileMove::t))
        .distinct()
        .sorted()
        .toList();
  }

  /** Of the base's parameters, only the clock's still holds once a smile has moved. */
  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>(base.figures());
    figures.keySet().removeIf(name -> !expiries.isEmpty() && !name.equals("weekend"));
    figures.putAll(report.figures());
    return figures;
  }

  @Override
  public Table parameters() {
    if (expiries.isEmpty()) {
      return base.parameters();
    }
    Table.Builder table = Table.withHeaders("t", "theta", "at-the-money vol", "skew", "change");
    for (SmileMove move : expiries) {
      double t = move.t();
      Curvature money = smile(t).apply(0);
      double vol = Math.sqrt(money.w() / t);
      table.row(
          t, money.w(), vol, money.slope() / (2 * vol * t), vol - Math.sqrt(move.theta() / t));
    }
    return table.build();
  }

  @Override
  public Map<String, Supplier<Table>> views() {
    Map<String, Supplier<Table>> views = new LinkedHashMap<>(base.views());
    views.put("marks", report::table);
    views.put("market", () -> report.against(this));
    return views;
  }

  /** Each cell of a simulated sheet looks its curve up, so the hash leaves out the report. */
  @Override
  public int hashCode() {
    return 31 * base.hashCode() + expiries.hashCode();
  }
}
