/**
 * Listed options, futures and shares on one underlying, and the table in which positions are given.
 */
@NullMarked
package volxl.product.book;

import org.jspecify.annotations.NullMarked;
