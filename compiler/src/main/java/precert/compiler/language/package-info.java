/**
 * The compiler's side of a language, as the command line sees it. To add one, implement {@link
 * precert.compiler.language.Language} and list it in {@code Languages.standard}. Internal.
 */
@NullMarked
package precert.compiler.language;

import org.jspecify.annotations.NullMarked;
