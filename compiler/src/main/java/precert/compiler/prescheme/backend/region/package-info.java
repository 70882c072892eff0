/**
 * From a flow graph to regions: trees of effects over symbolic terms, one for each relation
 * instance. A region is compiled from what its instance says and nothing else. {@code Optimiser}
 * then copies hot loops and finds ranges, and {@code HeldTerms} chooses what registers hold beside
 * the slots. Internal.
 */
@NullMarked
package precert.compiler.prescheme.backend.region;

import org.jspecify.annotations.NullMarked;
