package precert.compiler.prescheme.backend.allocate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.select.Access;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Preference;
import precert.compiler.prescheme.backend.select.Segment;
import precert.compiler.prescheme.backend.select.Statement;
import precert.compiler.prescheme.backend.select.Value;

/** Weighs where each value of a unit would best be kept, and picks registers accordingly. */
final class Preferences {
  /** How far to follow a value through those that take over its register. */
  private static final int MAX_CHAIN = 16;

  static final double SAVE_CYCLES = 24;
  static final double MOVE_CYCLES = 4;

  private Preferences() {}

  static void weigh(List<Body> bodies, Linkages linkages) {
    for (Body body : bodies) {
      for (Segment segment : body.segments) {
        for (Statement statement : segment.statements) {
          weigh(statement, segment.frequency, linkages);
        }
      }
    }
  }

  private static void weigh(Statement statement, double frequency, Linkages linkages) {
    Operation operation = statement.operation();
    if (operation instanceof Operation.Goto jump) {
      for (int i = 0; i < jump.inputs().size(); i++) {
        succeed(jump.inputs().get(i), jump.target().parameters.get(i), frequency);
      }
      return;
    }
    for (Value value : statement.reads) {
      value.preference.uses += frequency;
    }
    for (Value value : operation.outputs()) {
      value.preference.uses += frequency;
    }
    for (Operand input : operation.inputs()) {
      if (input instanceof Value value) {
        address(value.folded(), frequency);
      }
    }
    if (operation instanceof Operation.Arithmetic it) {
      boolean second = it.commutes() && !isDying(statement, it.left());
      if (isDying(statement, second ? it.right() : it.left())) {
        succeed(second ? it.right() : it.left(), it.result(), frequency);
      }
      if (!it.isAdditive() || it.left().is(0)) {
        data(it.result(), frequency);
        data(it.right(), frequency);
      }
    } else if (operation instanceof Operation.Load it) {
      address(it.access(), frequency);
      data(it.result(), it.access().size() == Size.BYTE ? frequency : 0);
    } else if (operation instanceof Operation.Store it) {
      address(it.access(), frequency);
      data(
          it.value(),
          it.access().size() == Size.BYTE || it.opcode() != Opcode.MOVE ? frequency : 0);
    } else if (operation instanceof Operation.Compare it
        && (it.size() == Size.BYTE || it.right().is(0))) {
      data(it.left(), frequency);
      data(it.right(), frequency);
    } else if (operation instanceof Operation.TestBit || operation instanceof Operation.Table) {
      data(operation.inputs().get(0), frequency);
    } else if (operation instanceof Operation.Call it) {
      int clobbers = linkages.of(it.callee(), it.inputs().size()).clobbers;
      for (Value survivor : statement.survivors()) {
        survivor.preference.survive(clobbers, frequency);
      }
    }
  }

  private static boolean isDying(Statement statement, Operand operand) {
    return operand instanceof Value value && statement.dying.contains(value);
  }

  private static void data(Operand operand, double frequency) {
    if (operand instanceof Value value) {
      value.preference.usesAsData += frequency;
    }
  }

  private static void address(@Nullable Access access, double frequency) {
    if (access != null && access.base() != null) {
      access.base().preference.usesAsAddress += frequency;
      if (access.next() != null) {
        succeed(access.base(), access.next(), frequency);
      }
    }
  }

  private static void succeed(Operand operand, Value successor, double frequency) {
    if (operand instanceof Value value && frequency > value.preference.successorFrequency) {
      value.preference.successor = successor;
      value.preference.successorFrequency = frequency;
    }
  }

  /** Notes the registers that calls and returns want their inputs in, as far as those are known. */
  static void wish(List<Body> bodies, Linkages linkages) {
    for (Body body : bodies) {
      for (Segment segment : body.segments) {
        for (Statement statement : segment.statements) {
          Operation operation = statement.operation();
          Callee callee = operation.callee();
          List<Place> places =
              callee != null
                  ? linkages.of(callee, operation.inputs().size()).parameters
                  : operation instanceof Operation.Return
                      ? Linkages.results(operation.inputs().size())
                      : List.of();
          for (int i = 0; i < places.size(); i++) {
            if (places.get(i).isRegister()
                && operation.inputs().get(i) instanceof Value value
                && value.preference.wish == null
                && segment.frequency > value.preference.successorFrequency) {
              value.preference.wish = places.get(i).register();
            }
          }
        }
      }
    }
  }

  /** The register in which the value or a successor is wanted. */
  static @Nullable Register wish(Value value) {
    Value link = value;
    for (int i = 0; link != null && i < MAX_CHAIN; i++, link = link.preference.successor) {
      if (link.preference.wish != null) {
        return link.preference.wish;
      }
    }
    return null;
  }

  /**
   * The best of some registers for a value that is defined with this frequency.
   *
   * @param avoided registers to pass over if nothing else speaks for them
   */
  static Register choose(Value value, int candidates, int avoided, double frequency) {
    Preference chain = new Preference();
    Register wish = null;
    Value link = value;
    for (int i = 0; link != null && wish == null && i < MAX_CHAIN; i++) {
      chain.add(link.preference);
      wish = link.preference.wish;
      link = link.preference.successor == value ? null : link.preference.successor;
    }
    Register best = Register.firstOf(candidates);
    double least = Double.POSITIVE_INFINITY;
    for (int rest = candidates; rest != 0; rest &= rest - 1) {
      Register register = Register.firstOf(rest);
      double cost =
          chain.mismatch(register)
              + SAVE_CYCLES * chain.destroyed(register)
              + frequency * (register == wish ? -MOVE_CYCLES - 1 : register.isIn(avoided) ? 1 : 0);
      if (cost < least) {
        best = register;
        least = cost;
      }
    }
    return best;
  }

  /** Asks other values that flow to the same join to take the register that this one took. */
  static void announce(Value value, Register register) {
    Value link = value.preference.successor;
    for (int i = 0;
        link != null && link.preference.wish == null && i < MAX_CHAIN;
        i++, link = link.preference.successor) {
      if (link.term != null) {
        link.preference.wish = register;
        return;
      }
    }
  }
}
