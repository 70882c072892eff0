/**
 * DWARF 3 for debuggers: lines, call frames and global variables. Nothing here is loaded, checked
 * or promised.
 */
@NullMarked
package precert.compiler.prescheme.debug;

import org.jspecify.annotations.NullMarked;
