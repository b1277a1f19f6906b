/** Finds the days in a folder of chains, or in one table of many days. */
@NullMarked
package volxl.market.history;

import org.jspecify.annotations.NullMarked;
