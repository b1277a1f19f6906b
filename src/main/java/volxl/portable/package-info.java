/** Surfaces outside the store: the marks file, the same as cells of text, and a grid of vols. */
@NullMarked
package volxl.portable;

import org.jspecify.annotations.NullMarked;
