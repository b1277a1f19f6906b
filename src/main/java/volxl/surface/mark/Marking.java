package volxl.surface.mark;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.core.InputException;
import volxl.core.Require;
import volxl.core.Table;
import volxl.core.Warning;
import volxl.market.Expiry;
import volxl.market.OptionChain;
import volxl.surface.EssviSlices;
import volxl.surface.ForwardCurve;
import volxl.surface.VarianceModel;
import volxl.surface.Violation;
import volxl.surface.VolSurface;

/** Overrides a surface's vols with a trader's marks, and keeps it free of arbitrage. */
@API(status = INTERNAL)
public final class Marking {
  /** Part of every marked surface's handle. */
  public static final int ALGORITHM = 1;

  /** The most expiries that one table may move, by its marks or as their neighbours. */
  static final int MOST_MOVED = 200;

  /** A model with more jumps than this has them from a calendar, and they are not expiries. */
  private static final int MOST_JUMPS = 64;

  private static final String NAME = ", marked";

  private final VolSurface base;
  private final VarianceModel smiles;
  private final List<Expiry> quoted;

  private Marking(VolSurface base) {
    this.base = base;
    smiles = base.model().smileModel();
    quoted =
        (hasOwnExpiries() ? base.forwards().expiries().stream() : parameterExpiries())
            .filter(expiry -> smiles.covers(expiry.t()))
            .toList();
  }

  /**
   * The marked surface. Its views "marks" and "market" say what was achieved, and where that lies
   * against the market's bid and ask.
   *
   * @param marks with the headers expiry, strike, and vol or change
   * @throws InputException if a row cannot be read, or there are too many
   */
  public static VolSurface apply(VolSurface base, Table marks) {
    return new Marking(base).marked(marks);
  }

  /** The smiles beneath a model's marks; null if it is not a marked one. */
  public static @Nullable VarianceModel unmarked(VarianceModel model) {
    return model instanceof MarkedModel marked ? marked.base() : null;
  }

  /** A surface from parameters has one forward for all times, at an expiry that means nothing. */
  private boolean hasOwnExpiries() {
    ForwardCurve curve = base.forwards();
    return base.quotes() != null || curve.valuationDate() != null || curve.expiries().size() > 1;
  }

  private Stream<Expiry> parameterExpiries() {
    ForwardCurve curve = base.forwards();
    return knots(smiles).stream()
        .filter(t -> t > 0 && t <= Require.MAX_YEARS)
        .map(t -> new Expiry(t, null, curve.forward(t), curve.discount(t)));
  }

  private static List<Double> knots(VarianceModel smiles) {
    if (smiles instanceof MarkedModel marked) {
      return marked.expiries().isEmpty()
          ? knots(marked.base())
          : marked.expiries().stream().map(SmileMove::t).toList();
    }
    List<Double> jumps = smiles.jumps();
    return jumps.size() <= MOST_JUMPS || smiles instanceof EssviSlices ? jumps : List.of();
  }

  private VolSurface marked(Table table) {
    List<Mark> marks = MarkTable.read(base, quoted, table);
    List<Expiry> added =
        marks.stream().map(Mark::expiry).distinct().filter(each -> !quoted.contains(each)).toList();
    List<Expiry> expiries = merged(quoted, added);
    boolean onFutures = base.model().isOnFutures();
    List<SmileMove> moves = expiries.stream().map(expiry -> asked(expiry, marks)).toList();
    BitSet free = Neighbours.free(base.model(), moves);
    if (free.cardinality() > MOST_MOVED) {
      throw InputException.outOfRange(
          MarkTable.ARGUMENT,
          null,
          "would move more than the limit of " + MOST_MOVED + " expiries");
    }
    ForwardCurve forwards = forwards(added);
    SearchedMoves solved =
        free.isEmpty()
            ? new SearchedMoves(moves, marks.isEmpty() ? List.of() : base.arbitrage())
            : SearchedMoves.solve(base, moves, free, tried -> search(tried, forwards));
    moves = solved.moves();
    Outcome outcome = new Outcome(smiles, marks, expiries, moves);
    MarkedModel model =
        new MarkedModel(
            smiles,
            onFutures,
            free.isEmpty() ? List.of() : moves,
            new MarkReport(outcome.lines(), List.of()));
    OptionChain chain = base.quotes();
    if (chain != null) {
      MarkedQuotes quotes = new MarkedQuotes(chain, model);
      chain = quotes.chain(added);
      model =
          new MarkedModel(
              smiles,
              onFutures,
              model.expiries(),
              new MarkReport(outcome.lines(), quotes.market(added)));
    }
    List<Warning> warnings = new ArrayList<>(outcome.warnings());
    warnings.addAll(arbitrage(solved.arbitrage()));
    return new VolSurface(
        marks.isEmpty() || base.name().endsWith(NAME) ? base.name() : base.name() + NAME,
        base.model().withSmileModel(model),
        forwards,
        chain,
        Stream.of(
                marks.isEmpty() ? List.<String>of() : List.of(note(chain != null)),
                outcome.notes(),
                base.notes())
            .flatMap(List::stream)
            .distinct()
            .toList(),
        Warning.merged(base.warnings(), warnings));
  }

  private List<Violation> search(List<SmileMove> moves, ForwardCurve forwards) {
    VarianceModel model =
        new MarkedModel(
            smiles, base.model().isOnFutures(), moves, new MarkReport(List.of(), List.of()));
    return new VolSurface(
            base.name(), base.model().withSmileModel(model), forwards, base.quotes(), List.of())
        .arbitrage();
  }

  private static List<Expiry> merged(List<Expiry> some, List<Expiry> others) {
    return Stream.concat(some.stream(), others.stream())
        .sorted(Comparator.comparingDouble(Expiry::t))
        .toList();
  }

  private SmileMove asked(Expiry expiry, List<Mark> marks) {
    List<Mark> own = marks.stream().filter(mark -> mark.expiry().equals(expiry)).toList();
    return new SmileMove(
        expiry.t(),
        smiles.totalVariance(0, expiry.t()),
        JoinedMarks.through(
            own.stream().mapToDouble(Mark::k).toArray(),
            own.stream().mapToDouble(mark -> mark.vol() - mark.before()).toArray()),
        1,
        List.of());
  }

  /** A marked expiry joins the quoted ones, so that grids step on it and later marks leave it. */
  private ForwardCurve forwards(List<Expiry> added) {
    ForwardCurve curve = base.forwards();
    return new ForwardCurve(
        curve.valuationDate(),
        hasOwnExpiries() ? merged(curve.expiries(), added) : curve.expiries(),
        curve.untilClose(),
        curve.spot(),
        curve.terms(),
        curve.underlying(),
        curve.timeOfDay(),
        curve.move());
  }

  private List<Warning> arbitrage(List<Violation> after) {
    if (after.isEmpty()) {
      return List.of();
    }
    String opening =
        base.arbitrage().isEmpty()
            ? "The marks leave arbitrage that could not be removed: "
            : "The surface had arbitrage before it was marked, and still has: ";
    return List.of(
        new Warning(
            Warning.Kind.ARBITRAGE,
            opening + Violation.describe(after) + ". VOL_ARBITRAGE lists the places."));
  }

  private static String note(boolean withQuotes) {
    return "This surface is marked by hand: see the view marks."
        + (withQuotes
            ? " Its quotes have moved with the marks, so inside and rmse describe the fit beneath."
                + " The view market sets the marks against the market's own bid and ask."
            : "");
  }
}
