/**
 * The link <i>storage layout</i>: the 68000 simulates the abstract machine. Each relation instance
 * is assumed on symbols, and both machines run down every path from it. They must do the same
 * events in the same order, and end in another instance or keep the activation's convention. The
 * entry point assumes only what the loader gives, so by induction on the length of a defined run,
 * some instance holds again and again. A call may assume its callee's convention, since the
 * callee's run is shorter. Every path is finite and no cycle of instances leaves the abstract
 * machine standing still, so the 68000 reaches each event. It cannot fault on the way: it touches
 * only its frame, the cells and jump tables, and makes only those loads, stores and divisions that
 * the defined run makes. Those lie in vectors and strings, so they alias no cell, frame or code.
 * Internal.
 */
@NullMarked
package precert.checker.layout;

import org.jspecify.annotations.NullMarked;
