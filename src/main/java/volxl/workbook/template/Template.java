package volxl.workbook.template;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import volxl.core.Text;
import volxl.surface.fit.SurfaceModel;

/** The workbooks that come with VolXL, each on synthetic data. */
@API(status = INTERNAL)
public enum Template {
  DESK_CALIBRATION,
  POSITION_RISK,

  TRADER_PRICER,
  LOCAL_VOLATILITY,
  VIX_DESK,
  ROUGH_VOLATILITY,
  EXOTICS,
  SELF_TEST,
  DAILY_EXPLAIN;

  public String fileName() {
    return Text.word(this) + ".xlsx";
  }

  public LiveBook write() {
    return switch (this) {
      case DESK_CALIBRATION -> DeskBook.of(MarketInput.sample());
      case POSITION_RISK -> RiskBook.write(marked());
      case DAILY_EXPLAIN -> ExplainBook.write(marked());
      case TRADER_PRICER -> PricerBook.write();
      case LOCAL_VOLATILITY -> LocalVolBook.write(marked());
      case VIX_DESK -> VixBook.write(marked());
      case ROUGH_VOLATILITY -> RoughBook.write(marked());
      case EXOTICS -> ExoticsBook.write(marked());
      case SELF_TEST -> SelfTestBook.write();
    };
  }

  private static MarketInput marked() {
    return MarketInput.sample(SurfaceModel.SPLINE);
  }
}
