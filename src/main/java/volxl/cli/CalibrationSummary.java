package volxl.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Help.Ansi;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.engine.Engine;
import volxl.functions.Figures;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.market.StockTerms;
import volxl.market.Tenor;
import volxl.rough.bergomi.RoughBergomiFit;
import volxl.surface.EventMove;
import volxl.surface.SplineSurface;
import volxl.surface.VolSurface;
import volxl.workbook.Finding;
import volxl.workbook.Recalculation;
import volxl.workbook.template.LiveBook;
import volxl.workbook.template.MarketInput;

/**
 * What calibrate prints: the warnings, the figures of the workbook's own handles, and the notes.
 */
record CalibrationSummary(
    MarketInput market,
    VolSurface marks,
    Figures ofMarks,
    VolSurface compared,
    Figures ofCompared,
    boolean warnsOfPoorFit,
    Optional<RoughBergomiFit> rough) {
  private static final List<String> TENORS = List.of("30D", "3M", "6M", "1Y", "2Y");

  static CalibrationSummary of(LiveBook desk, MarketInput market, Recalculation calculated)
      throws IOException {
    Optional<VolSurface> marks = result(desk, "Marks", VolSurface.class);
    Optional<VolSurface> compared = result(desk, "Surface", VolSurface.class);
    if (marks.isEmpty() || compared.isEmpty()) {
      throw new IOException(
          "the surface could not be fitted: "
              + calculated.errors().stream().findFirst().map(Finding::detail).orElse(""));
    }
    return new CalibrationSummary(
        market,
        marks.get(),
        new Figures(desk.text("Marks").orElseThrow(), marks.get()),
        compared.get(),
        new Figures(desk.text("Surface").orElseThrow(), compared.get()),
        desk.text("Model_warns").filter("yes"::equals).isPresent(),
        result(desk, "Rough_fit", RoughBergomiFit.class));
  }

  private static <T> Optional<T> result(LiveBook desk, String name, Class<T> type) {
    return desk.text(name).map(handle -> type.cast(Engine.shared().resolve(name, handle)));
  }

  void print(String source, PrintWriter out) {
    OptionChain chain = market.chain();
    // Only the label is marked up, so that nothing in a message can be read as markup.
    String label = Ansi.AUTO.string("@|bold,red WARNING|@");
    marks
        .warnings()
        .forEach(warning -> out.println(label + " ".repeat(9) + Text.oneLine(warning.message())));
    line(
        out,
        "Quotes",
        source + (chain.valuationDate() == null ? "" : ", on " + chain.valuationDate()));
    line(
        out,
        "",
        chain.quoteCount()
            + " quotes in "
            + chain.smiles().size()
            + " expiries; "
            + chain.dropped().stream().filter(row -> !row.isInTheMoney()).count()
            + " rows dropped");
    stock(out);
    describe(out, "Marks", marks.name(), ofMarks.numbers());
    line(out, "Arbitrage", ofMarks.named("arbitrage").toString());
    line(out, "At the money", byTenor(t -> marks.vol(marks.forwards().forward(t), t)));
    line(out, "Variance swaps", byTenor(marks::varianceSwapVol));
    events(out);
    describe(out, "Surface", compared.name(), ofCompared.numbers());
    line(
        out,
        "",
        Text.format(
            "30-day variance swap %.2f%%; arbitrage: %s",
            100 * compared.varianceSwapVol(years("30D")), ofCompared.named("arbitrage")));
    ownWarnings(
        out,
        compared.warnings().stream()
            .filter(warning -> warnsOfPoorFit || warning.kind() != Warning.Kind.POOR_FIT));
    rough.ifPresent(
        fit -> {
          line(
              out,
              "Rough Bergomi",
              fit.parameters().stream()
                  .map(CalibrationSummary::parameter)
                  .collect(Collectors.joining("   ")));
          line(out, "", error(fit.figures()));
          ownWarnings(out, fit.warnings().stream());
        });
    Stream.concat(chain.notes().stream(), marks.notes().stream())
        .distinct()
        .forEach(note -> line(out, "Note", note));
  }

  void printWritten(Path book, PrintWriter out) {
    line(
        out,
        "Workbook",
        book + (market.file().isEmpty() ? "" : ", which reads the chain from " + market.file()));
  }

  private void stock(PrintWriter out) {
    OptionChain chain = market.chain();
    StockTerms terms = chain.terms();
    if (terms == null) {
      return;
    }
    double spot = marks.forwards().requireSpot();
    Expiry year = chain.nearest(1).expiry();
    double growth = marks.forwards().underlying(year.t()).growth(year.t());
    line(
        out,
        "Stock",
        Text.format(
            "%s options, spot %s, %d dividends; to %s, rate %.2f%% and borrow %.2f%%",
            terms.american() ? "American" : "European",
            Text.number(spot, 6),
            terms.dividends().size(),
            year.label(),
            -100 * Math.log(year.discount()) / year.t(),
            -100 * (Math.log(growth * year.discount()) / year.t() + terms.yield())));
  }

  private static void describe(
      PrintWriter out, String label, String name, Map<String, Double> figures) {
    Double atTheMoney = figures.get("atm_error");
    line(
        out,
        label,
        name
            + ", "
            + error(figures)
            + (atTheMoney == null
                ? ""
                : Text.format("; at worst %.3f at the money", 100 * atTheMoney)));
    Double inside = figures.get("inside");
    Double core = figures.get("inside_core");
    if (inside != null) {
      line(
          out,
          "",
          Text.format(
              "inside bid and ask: %s%.1f%% of all quotes",
              core == null ? "" : Text.format("%.1f%% of the core quotes, ", 100 * core),
              100 * inside));
    }
  }

  private void events(PrintWriter out) {
    if (marks.model() instanceof SplineSurface spline) {
      for (EventMove event : spline.events()) {
        line(
            out,
            "Event",
            Text.format(
                "%s, a move of %.2f%% (%s)",
                event.date(), 100 * event.move(), Text.word(event.source())));
      }
    }
  }

  /** Those that the marks do not share, which are no reason to doubt the marks. */
  private void ownWarnings(PrintWriter out, Stream<Warning> warnings) {
    warnings
        .filter(warning -> !marks.warnings().contains(warning))
        .forEach(warning -> line(out, "", "warning: " + warning.message()));
  }

  /** A star marks a tenor that lies outside the quoted expiries. */
  private String byTenor(DoubleUnaryOperator vol) {
    List<Expiry> quoted = marks.forwards().expiries();
    DoublePredicate outside =
        t ->
            t < quoted.get(0).t() - years("1D")
                || t > quoted.get(quoted.size() - 1).t() + years("1D");
    String figures =
        TENORS.stream()
            .map(
                tenor ->
                    Text.format(
                        "%s %.2f%%%s",
                        tenor,
                        100 * vol.applyAsDouble(years(tenor)),
                        outside.test(years(tenor)) ? "*" : ""))
            .collect(Collectors.joining("   "));
    return figures + (figures.contains("*") ? "   (* beyond the quotes)" : "");
  }

  private static double years(String tenor) {
    return Tenor.years(tenor).orElseThrow();
  }

  private static String error(Map<String, Double> figures) {
    return Text.format(
        "error %.3f vol point on the core quotes",
        100 * Objects.requireNonNull(figures.get("rmse")));
  }

  private static String parameter(RoughBergomiFit.Fitted fitted) {
    String doubt =
        Double.isFinite(fitted.standardError())
            ? Text.format("+/- %.3f", fitted.standardError())
            : "(" + fitted.status() + ")";
    return Text.format("%s %.3f %s", fitted.name(), fitted.value(), doubt);
  }

  private static void line(PrintWriter out, String label, String text) {
    out.println(Text.format("%-16s%s", label, Text.oneLine(text)));
  }
}
