package volxl.surface.mark;

import volxl.market.Expiry;

/**
 * A vol that the trader asks for.
 *
 * @param row in the user's table, from 1
 * @param before the unmarked surface's vol there
 */
record Mark(int row, Expiry expiry, double strike, double before, double vol) {
  double k() {
    return Math.log(strike / expiry.forward());
  }
}
