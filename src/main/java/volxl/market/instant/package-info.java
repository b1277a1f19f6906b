/** When a chain was quoted, on which market's clock, and the years from then to each expiry. */
@NullMarked
package volxl.market.instant;

import org.jspecify.annotations.NullMarked;
