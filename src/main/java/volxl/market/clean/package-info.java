/**
 * From raw quotes to a chain: one product in plain units, then, with the instant and the carry that
 * their packages settle, vols and checks.
 */
@NullMarked
package volxl.market.clean;

import org.jspecify.annotations.NullMarked;
