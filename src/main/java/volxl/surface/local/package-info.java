/** The local vol that grids and simulations share: bounded, and right with cash dividends. */
@NullMarked
package volxl.surface.local;

import org.jspecify.annotations.NullMarked;
