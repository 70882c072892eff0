package precert.compiler.prescheme.backend.flow;

import java.util.List;

/**
 * Where PAL stands.
 *
 * @param continuations the pending {@code make-cont} points, outermost first
 * @param slots how many slots the activation owns
 */
public record Position(int point, List<Integer> continuations, int slots) {}
