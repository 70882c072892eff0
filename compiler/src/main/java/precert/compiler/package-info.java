/** The compiler's pipelines. Each stage has a package below this one. Internal. */
@NullMarked
package precert.compiler;

import org.jspecify.annotations.NullMarked;
