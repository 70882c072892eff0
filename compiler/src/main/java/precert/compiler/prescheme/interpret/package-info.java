/**
 * The interpreters of PreScheme's three forms. {@link
 * precert.compiler.prescheme.interpret.TermInterpreter} runs Macro-Free and Simple PreScheme, and
 * is the executable semantics; {@link precert.compiler.prescheme.interpret.PalInterpreter} runs
 * PreScheme Assembly Language. Internal.
 */
@NullMarked
package precert.compiler.prescheme.interpret;

import org.jspecify.annotations.NullMarked;
