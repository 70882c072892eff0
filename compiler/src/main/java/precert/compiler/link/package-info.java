/**
 * From assembly language to a static ELF executable: addresses, relaxation and symbols. Internal.
 */
@NullMarked
package precert.compiler.link;

import org.jspecify.annotations.NullMarked;
