package volxl.workbook.template;

import static volxl.workbook.template.Format.MOVE;
import static volxl.workbook.template.Format.VOL;
import static volxl.workbook.template.Format.VOL_ERROR;

import java.util.List;
import volxl.workbook.template.Chart.Axis;
import volxl.workbook.template.Chart.Label;

/**
 * One expiry's quotes against the desk's marks, as columns that charts can take. A live spot would
 * move the marks away from the quotes' own moment, so they are shown without it. The strikes are
 * charted as distances from the forward, since Excel would start an axis of levels at zero.
 */
final class SmileBlock {
  static final int POINTS = 60;

  private final Listing listing;
  private final Captions captions;
  private final Column across;
  private final QuotePoints quotes;

  /** Further columns may refer to {t}, {Strike}, {k}, {Bid}, {Ask} and {Marks}. */
  SmileBlock(Listing listing, String expiry, Captions captions) {
    this.listing = listing;
    this.captions = captions;
    // A marked surface's quotes have moved with it: the fit's are the market's own.
    listing.smile("Marks_fit", expiry, "Fit");
    listing.formula("Marks", VOL, "VOL_IV(Marked,{Strike},{t})");
    across = listing.formula("From the forward", MOVE, "EXP({k})-1");
    quotes = new QuotePoints(listing, across, "Marks", captions);
  }

  Listing listing() {
    return listing;
  }

  /** The charts' horizontal values. */
  Column across() {
    return across;
  }

  /** The cell with the expiry's years. */
  String years() {
    return listing.column("t").only(0).address();
  }

  /** Some words, followed by the expiry's date and days. */
  Label caption(String words) {
    String date = "IFERROR(INDEX(Quoted_dates,MATCH(" + years() + ",Quoted_years,0)),\"\")";
    return captions.of(
        words, "IF(LEN(%s)=0,\"\",%1$s&\", \")&%s".formatted(date, Captions.days(years())));
  }

  /** A chart of the bids and asks, to which the caller adds lines. */
  Chart quotesChart(Page page, String place, String title) {
    return quotes.onSmile(page.chart(place, caption(title + ": "), Axis.FROM_FORWARD, Axis.VOL));
  }

  /** The legend has the expiry too, since LibreOffice does not keep a title up to date. */
  Chart chart(Page page, String place, String title) {
    return quotesChart(page, place, title)
        .line(caption("Marks, "), across, listing.column("Marks"));
  }

  /** A chart of the bids and asks less the marks, to which the caller adds misses. */
  Chart bandChart(Page page, String place, String title) {
    return quotes.lessModel(page.chart(place, caption(title + ": "), Axis.FROM_FORWARD, Axis.MISS));
  }

  /** The same with the marks, as the line at zero. */
  Chart missChart(Page page, String place) {
    return bandChart(page, place, "Bid and ask about the marks")
        .line(caption("Marks, "), across, miss("Marks"));
  }

  /** Adds a column of vols less the marks'. */
  Column miss(String header) {
    return listing.formula(header + " less the marks", VOL_ERROR, "{" + header + "}-{Marks}");
  }

  /** Adds the vols of the fitted rough Bergomi model. */
  Column roughVols() {
    return listing
        .array(
            "RBERGOMI_IV(1,EXP([k]),INDEX([t],1),Marks,Fitted_H,Fitted_eta,Fitted_rho)",
            List.of("Rough Bergomi"),
            VOL)
        .get(0);
  }
}
