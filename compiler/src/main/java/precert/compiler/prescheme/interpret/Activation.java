package precert.compiler.prescheme.interpret;

import org.jspecify.annotations.Nullable;

/**
 * One call of a lambda. Its slots hold the parameters, and then the variables and intermediate
 * values of the body. No part of a body runs twice in one call, so no slot is written twice, and a
 * closure may keep the whole activation.
 */
final class Activation {
  final Value[] slots;

  /** The activation of the lambda around this one. */
  final @Nullable Activation outer;

  Activation(Value[] slots, @Nullable Activation outer) {
    this.slots = slots;
    this.outer = outer;
  }
}
