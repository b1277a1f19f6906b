/** The spot, discount factors and forwards behind a chain, for either style of exercise. */
@NullMarked
package volxl.market.carry;

import org.jspecify.annotations.NullMarked;
