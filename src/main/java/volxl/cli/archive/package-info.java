/** The state of the class archive, which commands renew and the doctor reports. */
@NullMarked
package volxl.cli.archive;

import org.jspecify.annotations.NullMarked;
