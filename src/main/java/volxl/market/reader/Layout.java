package volxl.market.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import volxl.core.Table;
import volxl.core.Text;
import volxl.core.Warning;
import volxl.market.raw.Findings;
import volxl.market.raw.ReaderOptions;
import volxl.market.table.Header;
import volxl.market.table.Role;
import volxl.numerics.OptionType;

/** Where a table with a header row keeps what. A side is calls, puts, or a row's one option. */
record Layout(int headerRow, Map<Role, Integer> shared, List<Side> sides) {
  /** The columns of one option in a row; its type is null if the row gives it. */
  record Side(@Nullable OptionType type, Map<Role, Integer> columns) {}

  static final int MAX_TITLE_ROWS = 60;
  private static final List<Role> PLACING =
      List.of(
          Role.STRIKE,
          Role.SYMBOL,
          Role.MONEYNESS,
          Role.SPOT_MONEYNESS,
          Role.LOG_MONEYNESS,
          Role.DELTA);

  static Optional<Layout> find(Table table, ReaderOptions options, Findings findings) {
    Optional<List<Header>> listed = options.columns();
    if (listed.isPresent()) {
      return Optional.of(listed(table, listed.get(), findings));
    }
    for (int row = 0; row < Math.min(MAX_TITLE_ROWS, table.rows()); row++) {
      List<Header> headers = headers(table, row);
      int index = row;
      // A title such as "Bid, 2243.68, Ask, 2677.6" has the words of a header, and numbers too.
      boolean worded =
          IntStream.range(0, table.columns())
              .noneMatch(column -> table.get(index, column) instanceof Double);
      if (worded && headers.stream().anyMatch(header -> header.role().isQuote())) {
        List<Integer> written = writtenColumns(table, row);
        List<Header> revised =
            new ColumnContents(table, row).revise(written.stream().map(headers::get).toList());
        Layout layout = of(table, row, revised, findings);
        if (layout.placesStrikes()) {
          findings.readAs(describe(table, row, revised, written));
          if (written.size() < headers.size()) {
            findings.warn(
                Warning.Kind.CONTRADICTION,
                "The header row has a gap and is longer than the rows below it, so the gap is closed; check that each header names its column.");
          }
          return Optional.of(layout);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Where each column's header is. One that was lined up by eye may have a doubled separator, which
   * pushes it past the rows below.
   */
  private static List<Integer> writtenColumns(Table table, int row) {
    List<Integer> all = IntStream.range(0, table.columns()).boxed().toList();
    List<Integer> written = all.stream().filter(column -> table.get(row, column) != null).toList();
    boolean pushed =
        table.get(row, 0) != null
            && written.get(written.size() - 1) >= written.size()
            && IntStream.range(row + 1, table.rows())
                .allMatch(
                    below ->
                        IntStream.range(written.size(), table.columns())
                            .allMatch(column -> table.get(below, column) == null))
            && IntStream.range(0, written.size())
                .allMatch(column -> row + 1 < table.rows() && table.get(row + 1, column) != null);
    return pushed ? written : all;
  }

  private static List<Header> headers(Table table, int row) {
    List<String> words =
        IntStream.range(0, table.columns())
            .mapToObj(
                column ->
                    table.get(row, column) instanceof String text && text.length() <= 3
                        ? text.toLowerCase(Locale.ROOT).replace("_", "")
                        : "")
            .toList();
    return IntStream.range(0, table.columns())
        .mapToObj(
            column ->
                initials(words.get(column), words)
                    .orElseGet(() -> Header.of(table.get(row, column))))
        .map(header -> header.role().isOfChains() ? header : Header.UNKNOWN)
        .toList();
  }

  /** "Cb" and "Ca" are a call's bid and ask, and "Pb" and "Pa" a put's, if both are there. */
  private static Optional<Header> initials(String word, List<String> row) {
    if (word.length() != 2
        || !row.containsAll(List.of(word.charAt(0) + "b", word.charAt(0) + "a"))
        || "ab".indexOf(word.charAt(1)) < 0) {
      return Optional.empty();
    }
    return Header.side(word.substring(0, 1))
        .map(side -> new Header(word.endsWith("b") ? Role.BID : Role.ASK, side, Integer.MAX_VALUE));
  }

  /** Why no row is a header: what the likeliest row has, and what it lacks. */
  static String shortfall(Table table) {
    int row =
        IntStream.range(0, Math.min(MAX_TITLE_ROWS, table.rows()))
            .boxed()
            .max(
                Comparator.comparingLong(
                    each -> headers(table, each).stream().map(Header::role).distinct().count()))
            .orElse(0);
    List<Header> headers = new ColumnContents(table, row).revise(headers(table, row));
    boolean placed = headers.stream().anyMatch(header -> PLACING.contains(header.role()));
    boolean quoted = headers.stream().anyMatch(header -> header.role().isQuote());
    String missing =
        Stream.of(
                placed ? "" : "a strike, or symbols in a known form",
                quoted ? "" : "a bid and an ask, a price or a vol")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", and "));
    return "found neither a header row nor a grid of vols. "
        + describe(table, row, headers, IntStream.range(0, headers.size()).boxed().toList())
        + (missing.isEmpty() ? "; a header row may hold no number" : "; missing: " + missing)
        + ". Rename the headers, or name the columns in order with the option columns=expiry,strike,type,bid,ask";
  }

  private static String describe(
      Table table, int row, List<Header> headers, List<Integer> written) {
    List<String> known = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    for (int column = 0; column < headers.size(); column++) {
      Role role = headers.get(column).role();
      Object cell = table.get(row, written.get(column));
      if (cell != null) {
        (role == Role.SKIP ? unknown : known)
            .add(Text.show(cell) + (role == Role.SKIP ? "" : " as " + Text.word(role)));
      }
    }
    return "In row "
        + (row + 1)
        + (known.isEmpty()
            ? " no header is known"
            : " took " + Text.some(known.stream().distinct().toList()))
        + (unknown.isEmpty()
            ? ""
            : "; not recognised: " + Text.some(unknown.stream().distinct().toList()));
  }

  private static Layout listed(Table table, List<Header> headers, Findings findings) {
    if (headers.size() > table.columns()) {
      throw findings.refusal(
          "the option columns names "
              + headers.size()
              + " columns, and the table has "
              + table.columns());
    }
    Layout layout = of(table, -1, headers, findings);
    if (!layout.placesStrikes() || headers.stream().noneMatch(header -> header.role().isQuote())) {
      throw findings.refusal(
          "the option columns must name a strike or a symbol, and a price or a vol");
    }
    return layout;
  }

  private static Layout of(Table table, int headerRow, List<Header> headers, Findings findings) {
    Map<Role, Integer> shared = best(headers, column -> !headers.get(column).role().isPerOption());
    Map<Role, Integer> unsided = perOption(headers, null);
    Map<Role, Integer> calls = perOption(headers, OptionType.CALL);
    Map<Role, Integer> puts = perOption(headers, OptionType.PUT);
    boolean bothSided = hasQuotes(calls) && hasQuotes(puts);
    if (!bothSided && !hasQuotes(unsided) && shared.containsKey(Role.TYPE)) {
      // Beside a column of types, the P of "PBid" stands for price.
      return new Layout(headerRow, shared, List.of(new Side(null, hasQuotes(puts) ? puts : calls)));
    }
    if (bothSided || !hasQuotes(unsided)) {
      return new Layout(
          headerRow,
          shared,
          Stream.of(new Side(OptionType.CALL, calls), new Side(OptionType.PUT, puts))
              .filter(side -> hasQuotes(side.columns()))
              .toList());
    }
    int split = split(headers, shared);
    if (split < 0 || shared.containsKey(Role.TYPE)) {
      return new Layout(headerRow, shared, List.of(new Side(null, unsided)));
    }
    IntPredicate own =
        column -> headers.get(column).role().isPerOption() || repeats(headers, column);
    Map<Role, Integer> left = best(headers, column -> column < split && own.test(column));
    Map<Role, Integer> right = best(headers, column -> column >= split && own.test(column));
    boolean callsLeft =
        new RepeatedSides(table, headerRow, split)
                .leftType(shared.get(Role.STRIKE), left, right, findings)
            == OptionType.CALL;
    return new Layout(
        headerRow,
        shared,
        List.of(
            new Side(OptionType.CALL, callsLeft ? left : right),
            new Side(OptionType.PUT, callsLeft ? right : left)));
  }

  private static boolean hasQuotes(Map<Role, Integer> columns) {
    return columns.keySet().stream().anyMatch(Role::isQuote);
  }

  private static Map<Role, Integer> perOption(List<Header> headers, @Nullable OptionType side) {
    return best(
        headers,
        column -> headers.get(column).role().isPerOption() && headers.get(column).side() == side);
  }

  private static Map<Role, Integer> best(List<Header> headers, IntPredicate eligible) {
    Map<Role, Integer> columns = new EnumMap<>(Role.class);
    IntStream.range(0, headers.size())
        .filter(eligible)
        .forEach(
            column ->
                columns.merge(
                    headers.get(column).role(),
                    column,
                    (first, later) ->
                        headers.get(later).rank() < headers.get(first).rank() ? later : first));
    columns.remove(Role.SKIP);
    return columns;
  }

  /** Whether it is a strike or an expiry that each side has for itself. */
  private static boolean repeats(List<Header> headers, int column) {
    Header header = headers.get(column);
    return (header.role() == Role.STRIKE || header.role() == Role.EXPIRY)
        && headers.indexOf(header) != headers.lastIndexOf(header);
  }

  /** Where the second option starts if headers repeat: at a strike between them, or the repeat. */
  private static int split(List<Header> headers, Map<Role, Integer> shared) {
    for (int column = 0; column < headers.size(); column++) {
      int first = headers.indexOf(headers.get(column));
      if (headers.get(column).role().isQuote() && first < column) {
        int strike = shared.getOrDefault(Role.STRIKE, -1);
        int start = column;
        while (start - 1 > first
            && (headers.get(start - 1).role() == Role.SYMBOL || repeats(headers, start - 1))) {
          start--;
        }
        // A side that opens with its own strike may have unknown columns after it.
        int again = strike >= 0 && strike < first ? headers.lastIndexOf(headers.get(strike)) : -1;
        return strike > first && strike < column
            ? strike
            : again > first ? Math.min(again, start) : start;
      }
    }
    return -1;
  }

  private boolean placesStrikes() {
    return !sides.isEmpty() && placing() != Role.SKIP;
  }

  /** The most direct of the columns that say where a strike is. */
  Role placing() {
    return PLACING.stream().filter(this::has).findFirst().orElse(Role.SKIP);
  }

  @Nullable Object cell(Table table, int row, Side side, Role role) {
    Integer column = side.columns().getOrDefault(role, shared.get(role));
    return column == null ? null : table.get(row, column);
  }

  /** Whether the table has such a column, for each side. */
  boolean has(Role role) {
    boolean forEach = true;
    for (int side = 0; side < sides.size(); side++) {
      forEach &= sides.get(side).columns().containsKey(role);
    }
    return forEach || shared.containsKey(role);
  }
}
