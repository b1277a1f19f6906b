package volxl.product.book;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A column of positions, with the headers that it may have once case and punctuation are dropped.
 */
enum Field {
  QUANTITY("quantity|qty|position|contracts|lots"),
  STRIKE("strike|strikeprice"),
  EXPIRY("expiry|expiration|maturity|tenor|t|(expiry|expiration|maturity)date"),
  TYPE("type|optiontype|callput|putcall|cp|pc|right"),
  MULTIPLIER("multiplier|mult|contractsize|lotsize"),
  SIDE("side|buysell|longshort|direction"),
  EXERCISE("exercise|style|exercisestyle"),
  UNDERLYING("underl(ying|yer|ier)(symbol|ticker|name)?"),
  /** Names the underlying, or the contract itself. */
  SYMBOL("symbol|ticker|root"),
  PRODUCT("product"),
  TERMS("terms");

  private final Pattern headers;

  Field(String headers) {
    this.headers = Pattern.compile(headers);
  }

  static Optional<Field> headed(String word) {
    return Arrays.stream(values()).filter(each -> each.headers.matcher(word).matches()).findAny();
  }

  /** A table may have two such columns, of which the first is read. */
  boolean mayRepeat() {
    return this == UNDERLYING || this == SYMBOL;
  }
}
