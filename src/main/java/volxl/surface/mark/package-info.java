/** A desk's own marks on a surface. */
@NullMarked
package volxl.surface.mark;

import org.jspecify.annotations.NullMarked;
