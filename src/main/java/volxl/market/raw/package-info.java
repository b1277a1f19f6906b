/**
 * A table's options as it gives them, sorted into strips, with what the reading has found so far.
 */
@NullMarked
package volxl.market.raw;

import org.jspecify.annotations.NullMarked;
