package volxl.market.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import volxl.numerics.OptionType;

/** The meaning of one header, such as "Call Bid" or "ask_iv". A lower rank is a surer match. */
@API(status = INTERNAL)
public record Header(Role role, @Nullable OptionType side, int rank) {
  public static final Header UNKNOWN = new Header(Role.SKIP, null, 0);

  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=[a-z\\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[^A-Za-z0-9]+");
  private static final Pattern FILLER =
      Pattern.compile(
          "price|px|pr|best|option|opt|implied|impl|imp|to|in|eod|1545|usd|eur|pct|percent|dt|of|as");
  private static final Pattern JOINED_FILLER =
      Pattern.compile("^(implied|impl|imp|option|best)(?=.{3})");
  private static final Pattern JOINED_SIDE =
      Pattern.compile("(call|put|^[cp](?=(?:bid|ask|mid)$))(bid|ask|mid|last|iv|vol|price)");
  private static final Pattern JOINED_PRICE =
      Pattern.compile(
          "(bid|ask|mid|last|mark|close|settle|spot|forward|underlying|stock)(price|px)$");

  // Written out, since Java takes long to generate the first of these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Header that
        && role == that.role
        && side == that.side
        && rank == that.rank;
  }

  @Override
  public int hashCode() {
    return Objects.hash(role, side, rank);
  }

  public static Header of(@Nullable Object cell) {
    if (!(cell instanceof String text) || text.length() > 60) {
      return UNKNOWN;
    }
    if (text.equals("k")) {
      return new Header(
          Role.STRIKE, null, Integer.MAX_VALUE); // beside a strike it is log-moneyness
    }
    List<String> words = new ArrayList<>(words(text));
    Header whole = match(String.join("", words), null);
    if (whole.role != Role.SKIP) {
      return whole;
    }
    words.removeIf(word -> FILLER.matcher(word).matches());
    Header bare = match(String.join("", words), null);
    if (bare.role != Role.SKIP) {
      return bare;
    }
    Header unprefixed = match(JOINED_FILLER.matcher(String.join("", words)).replaceFirst(""), null);
    if (unprefixed.role != Role.SKIP) {
      return unprefixed;
    }
    List<OptionType> sides = words.stream().map(Header::side).flatMap(Optional::stream).toList();
    if (sides.size() != 1) {
      return text.toLowerCase(Locale.ROOT).matches("opt(ion)?.?price")
          ? match("price", null)
          : UNKNOWN;
    }
    words.removeIf(word -> side(word).isPresent());
    Header sided = match(words.isEmpty() ? "value" : String.join("", words), sides.get(0));
    return sided.role.isPerOption() ? sided : UNKNOWN;
  }

  private static List<String> words(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    return WORD_BREAK
        .splitAsStream(plain)
        .map(word -> word.toLowerCase(Locale.ROOT))
        .flatMap(
            word ->
                Arrays.stream(
                    JOINED_PRICE
                        .matcher(JOINED_SIDE.matcher(word).replaceAll("$1 $2"))
                        .replaceAll("$1 $2")
                        .split(" ", -1)))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static Header match(String bare, @Nullable OptionType side) {
    for (Role role : Role.values()) {
      if (role.rank(bare) >= 0) {
        return new Header(role, side, role.rank(bare));
      }
    }
    return UNKNOWN;
  }

  /** The option type that a word names. */
  public static Optional<OptionType> side(@Nullable Object word) {
    return switch (Normalizer.normalize(String.valueOf(word), Normalizer.Form.NFKC)
        .strip()
        .toLowerCase(Locale.ROOT)) {
      case "c", "call", "calls", "ce", "call options", "callexpdatemap" ->
          Optional.of(OptionType.CALL);
      case "p", "put", "puts", "pe", "put options", "putexpdatemap" -> Optional.of(OptionType.PUT);
      default -> Optional.empty();
    };
  }
}
