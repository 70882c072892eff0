/**
 * The link <i>storage layout</i>: the 68000 simulates the abstract machine. Each relation instance
 * is assumed on symbols, and both machines run down every path from it. They must do the same
 * events in the same order, and end in another instance or keep the activation's convention. The
 * entry point assumes only what the loader gives, so by induction on the length of a defined run,
 * some instance holds again and again. A call may assume its callee's convention, since the
 * callee's run is shorter. Every path is finite and no cycle of instances leaves the abstract
 * machine standing still, so the 68000 reaches each event.
 *
 * <p>It cannot fault on the way. It touches only its frame, the cells and tables, and makes only
 * those loads, stores and divisions that the defined run makes before anything more shows outside.
 * Those lie in vectors and strings, so they alias no cell, frame or code. {@code StackProof} bounds
 * the frames.
 *
 * <p>A procedure without an address, and several results, have no word. Each is an atom of which
 * nothing is known, so whatever is proved holds however words are given to them. The 68000's state
 * does not depend on that choice, so it is never proved equal to one of them: none is stored in a
 * cell or in memory, or called through a register. An unknown call thus goes to a procedure value,
 * whose instance lies at its address. Internal.
 */
@NullMarked
package precert.checker.layout;

import org.jspecify.annotations.NullMarked;
