package precert.compiler.prescheme.backend.select;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import precert.compiler.prescheme.backend.select.ShiftAndAdd.Stage;

class ShiftAndAddTest {
  @Test
  void theStagesMultiplyByTheConstant() {
    LongStream.concat(LongStream.rangeClosed(1, 1100), new Random(1).longs(200, 1, 1L << 31))
        .forEach(constant -> assertThat(product(constant)).isEqualTo(constant));
  }

  @Test
  void factorsSpareStages() {
    assertThat(new ShiftAndAdd(5 * 9 * 17).stages()).hasSizeLessThanOrEqualTo(3);
    assertThat(new ShiftAndAdd(33 * 129).stages()).hasSize(2).anyMatch(Stage::isFactor);
  }

  private static long product(long constant) {
    long product = 1;
    for (Stage stage : new ShiftAndAdd(constant).stages()) {
      product = (product << stage.shift()) + stage.sign() * (stage.isFactor() ? product : 1);
    }
    return product;
  }
}
