package volxl.surface;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import volxl.core.Require;
import volxl.core.Table;

/**
 * SSVI with one shape phi(theta) and one curve rho(theta); theta is the integral of a step curve.
 *
 * @param atTheMoney the growth of at-the-money total variance, a year
 * @param shape how phi depends on theta
 * @param rho how the correlation does
 */
@API(status = STABLE)
public record ShapedSsvi(StepVarianceCurve atTheMoney, SsviShape shape, RhoCurve rho)
    implements SsviModel {
  @Override
  public SsviSlice slice(double t) {
    Require.positive("t", t);
    double theta = atTheMoney.integrated(t);
    return shape.slice(theta, rho.at(theta));
  }

  @Override
  public SsviSlice.Gradient rates(double t) {
    SsviSlice slice = slice(t);
    double thetaRate = atTheMoney.forwardVariance(t);
    return shape.rates(slice, thetaRate, rho.slope(slice.theta()) * thetaRate);
  }

  @Override
  public List<Double> jumps() {
    return atTheMoney.jumps();
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = shape.figures();
    if (rho.a() == rho.c()) {
      figures.put("rho", rho.a());
    }
    figures.put("a", rho.a());
    figures.put("b", rho.b());
    figures.put("c", rho.c());
    return figures;
  }

  @Override
  public Table parameters() {
    Table.Builder table = Table.withHeaders("t", "theta", "rho", "eta", "lambda");
    for (double t : jumps()) {
      table.row(t, slice(t).theta(), slice(t).rho(), shape.eta(), shape.lambda());
    }
    return table.build();
  }
}
