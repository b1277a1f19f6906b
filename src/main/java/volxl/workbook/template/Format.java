package volxl.workbook.template;

/** How a cell shows its value. */
enum Format {
  TEXT("General"),
  /** Text that a user types, which Excel must not take for a formula or a date. */
  TYPED_TEXT("@"),
  /** Long text, on as many lines as it needs. */
  LINES("General"),
  /** Text that stands after a column of numbers. */
  REMARK("General"),
  /** Numbers among sentences. */
  MIXED("0.0000"),
  GENERAL("General"),
  /** Text or a number that a user types and VolXL reads, such as a strike of 90%. */
  TYPED_VALUE("@"),
  COUNT("#,##0"),
  /** A number of shares to trade, negative for a sale. */
  ORDER("\"buy \"#,##0;\"sell \"#,##0;\"none\""),
  DATE("yyyy-mm-dd"),
  /** A date, or a day's number in a series that has none. */
  DATE_OR_DAY("[<20000]0;yyyy-mm-dd"),
  DATE_AND_TIME("yyyy-mm-dd hh:mm"),
  YEARS("0.0000"),
  PERCENT("0%"),
  MONEYNESS("0.0%"),
  SHARE("0.0%"),
  MOVE("+0.0%;-0.0%;0.0%"),
  SCIENTIFIC("0.000E+00"),
  VOL("0.00%"),
  VOL_ERROR("0.000%"),
  RATE("0.00%"),
  PRICE("#,##0.00##"),
  LEVEL("#,##0.00"),
  PARAMETER("0.0000"),
  SMALL("0.000000");

  private final String pattern;

  Format(String pattern) {
    this.pattern = pattern;
  }

  String pattern() {
    return pattern;
  }

  boolean isText() {
    return this == TEXT || this == TYPED_TEXT || this == LINES || this == REMARK || this == MIXED;
  }
}
