package volxl.risk;

import volxl.core.InputException;
import volxl.core.Options;
import volxl.core.Text;
import volxl.product.PastCloses;
import volxl.product.Product;
import volxl.product.Trade;
import volxl.product.book.PositionRow;
import volxl.surface.VolSurface;

/** A holding of an exotic, as its row gives it. Its units are those of EXOTIC_PRICE's price. */
record ExoticPosition(int row, double quantity, double multiplier, Product product, Options terms) {
  static ExoticPosition of(PositionRow row, Product product) {
    return PositionRow.reading(
        row.number(),
        () ->
            new ExoticPosition(
                row.number(), row.quantity(), row.multiplierOrOne(), product, row.terms()));
  }

  double units() {
    return quantity * multiplier;
  }

  Trade trade(VolSurface surface, PastCloses closes) {
    return PositionRow.reading(
        row,
        () -> {
          Trade trade = Trade.read(product, terms, surface.forwards(), surface.model(), closes);
          if (!trade.hasValue()) {
            throw InputException.outOfRange(
                Product.TERMS + ": strike",
                null,
                "is missing; without one a "
                    + Text.word(product)
                    + " has a fair vol, and no value");
          }
          return trade;
        });
  }
}
