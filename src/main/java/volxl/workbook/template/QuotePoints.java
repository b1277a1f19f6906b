package volxl.workbook.template;

import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;

import java.util.function.Function;

/**
 * Bids and asks as a chart's points. One very wide quote would flatten the rest, so it is drawn
 * nearer to the model, on its own side, and the legend says so.
 */
final class QuotePoints {
  /** In medians of the quotes' distance from the model. */
  private static final int REACH = 5;

  private static final String DISTANCE = "Quote's distance";

  private final Listing listing;
  private final Captions captions;
  private final Column across;
  private final String model;
  private final String distances;

  /** The listing has the columns Bid and Ask, and that of the model's vols. */
  QuotePoints(Listing listing, Column across, String model, Captions captions) {
    this.listing = listing;
    this.captions = captions;
    this.across = across;
    this.model = model;
    distances =
        listing
            .formula(DISTANCE, VOL_ERROR, "MAX(ABS({Bid}-{%s}),ABS({Ask}-{%1$s}))".formatted(model))
            .address();
  }

  /** As vols. A quote within half of the smile's own height flattens nothing. */
  Chart onSmile(Chart chart) {
    String vols = listing.column(model).address();
    String limit = "MAX(%s,(MAX(%s)-MIN(%2$s))/2)".formatted(usualLimit(), vols);
    return add(chart, ", as drawn", VOL, "{" + model + "}+", limit);
  }

  /** As vols less the model's. */
  Chart lessModel(Chart chart) {
    return add(chart, " less the marks, as drawn", VOL_ERROR, "", usualLimit());
  }

  private String usualLimit() {
    return "MAX(0.001," + REACH + "*MEDIAN(" + distances + "))";
  }

  private Chart add(Chart chart, String header, Format format, String base, String limit) {
    Function<String, Column> side =
        name ->
            listing.formula(
                name + header,
                format,
                "%sMAX(-%s,MIN(%2$s,{%s}-{%s}))".formatted(base, limit, name, model));
    return chart.quotes(
        across,
        side.apply("Bid"),
        side.apply("Ask"),
        captions.of(
            "Ask",
            "IF(MAX(%s)>%s,\" (far quotes drawn nearer)\",\"\")".formatted(distances, limit)));
  }
}
