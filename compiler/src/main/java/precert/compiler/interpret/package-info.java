/**
 * The interpreters of PreScheme's three forms. {@link precert.compiler.interpret.TermInterpreter}
 * runs Macro-Free and Simple PreScheme, and is the executable semantics; {@link
 * precert.compiler.interpret.PalInterpreter} runs PreScheme Assembly Language. Internal.
 */
@NullMarked
package precert.compiler.interpret;

import org.jspecify.annotations.NullMarked;
