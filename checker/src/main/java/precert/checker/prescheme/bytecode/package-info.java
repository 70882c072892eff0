/** Oliva and Wand's byte code. Internal. */
@NullMarked
package precert.checker.prescheme.bytecode;

import org.jspecify.annotations.NullMarked;
