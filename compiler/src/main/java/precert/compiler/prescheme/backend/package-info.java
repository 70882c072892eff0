/**
 * From PAL to 68000 code and its storage-layout relation. The stages are the packages {@code flow},
 * {@code region}, {@code select} and {@code allocate}, in that order. Internal.
 */
@NullMarked
package precert.compiler.prescheme.backend;

import org.jspecify.annotations.NullMarked;
