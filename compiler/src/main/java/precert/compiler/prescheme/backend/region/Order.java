package precert.compiler.prescheme.backend.region;

import java.util.function.UnaryOperator;

/** Says that one term is less than another, as signed words. */
public record Order(Term less, Term greater) {
  Order map(UnaryOperator<Term> change) {
    return new Order(change.apply(less), change.apply(greater));
  }
}
