/** The terms of Macro-Free PreScheme, with their constants, primitives and types. Internal. */
@NullMarked
package precert.checker.term;

import org.jspecify.annotations.NullMarked;
