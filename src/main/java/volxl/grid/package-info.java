/** Finite differences on a local vol, for payoffs that remember their paths by a few states. */
@NullMarked
package volxl.grid;

import org.jspecify.annotations.NullMarked;
