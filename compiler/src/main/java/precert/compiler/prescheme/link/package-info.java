/**
 * From assembly language to a static ELF executable: addresses, relaxation and symbols. Internal.
 */
@NullMarked
package precert.compiler.prescheme.link;

import org.jspecify.annotations.NullMarked;
