/** PreScheme's stages, from text to an executable. Internal. */
@NullMarked
package precert.compiler.prescheme;

import org.jspecify.annotations.NullMarked;
