/**
 * From a flow graph to regions: trees of effects over symbolic terms, one for each relation
 * instance. A region is compiled from what its instance says and nothing else, and every identity
 * used here is one that the checker's normal form has, so the certificate holds by construction.
 * Internal.
 */
@NullMarked
package precert.compiler.prescheme.backend.region;

import org.jspecify.annotations.NullMarked;
