/** The choice of an engine for each trade, and books of any instruments with their scenarios. */
@NullMarked
package volxl.risk;

import org.jspecify.annotations.NullMarked;
