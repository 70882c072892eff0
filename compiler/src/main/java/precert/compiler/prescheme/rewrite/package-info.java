/**
 * From Macro-Free to Simple PreScheme. Only the classes named {@code ...Rules} change the program,
 * each method by one rule of docs/format/rules.md, and each records its step. They take the pattern
 * and the side conditions on trust: the other classes are the strategy, which establishes them, and
 * the checker computes them again. Internal.
 */
@NullMarked
package precert.compiler.prescheme.rewrite;

import org.jspecify.annotations.NullMarked;
