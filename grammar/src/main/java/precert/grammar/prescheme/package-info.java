/** PreScheme's reader: text to data with positions. Internal. */
@NullMarked
package precert.grammar.prescheme;

import org.jspecify.annotations.NullMarked;
