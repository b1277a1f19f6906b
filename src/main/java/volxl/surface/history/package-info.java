/** The figures of many days' surfaces, by date. */
@NullMarked
package volxl.surface.history;

import org.jspecify.annotations.NullMarked;
