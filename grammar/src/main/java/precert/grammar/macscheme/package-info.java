/** The reader of core Scheme: text to data with positions. Internal. */
@NullMarked
package precert.grammar.macscheme;

import org.jspecify.annotations.NullMarked;
