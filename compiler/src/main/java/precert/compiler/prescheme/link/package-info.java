/**
 * From assembly language to a target's executable: the memory map, the stack's size and its tests,
 * relaxation, the runtime, and a writer for each kind of file. Internal.
 */
@NullMarked
package precert.compiler.prescheme.link;

import org.jspecify.annotations.NullMarked;
