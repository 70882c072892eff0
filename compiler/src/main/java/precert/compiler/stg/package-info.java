/**
 * De la Encina and Peña's lazy language, as docs/reference/stg.md describes it: {@code Normaliser}
 * makes FUN and {@code Translator} makes ISTG code. The machines, from the semantics down, are
 * {@code S3}, {@code Stg1}, {@code Stg2} and {@code Istg}. Internal.
 */
@NullMarked
package precert.compiler.stg;

import org.jspecify.annotations.NullMarked;
