package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import precert.compiler.DeepStack;

class RehearsalTest {
  /** Nothing else would notice, since its result is dropped. */
  @Test
  void itsProgramGoesThroughTheWholeCheck() {
    assertThat(DeepStack.call(Rehearsal::attempt).isAccepted()).isTrue();
  }
}
