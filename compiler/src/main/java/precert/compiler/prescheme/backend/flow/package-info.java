/**
 * From PAL to a flow graph for each unit: the code that one 68000 activation runs, which is a
 * procedure with its loops and the callees that run in line. Internal.
 */
@NullMarked
package precert.compiler.prescheme.backend.flow;

import org.jspecify.annotations.NullMarked;
