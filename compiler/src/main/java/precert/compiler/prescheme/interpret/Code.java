package precert.compiler.prescheme.interpret;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Variable;

/**
 * A term in the order of its evaluation. Each piece does one thing to the machine, and gives the
 * piece that comes next, so a run takes no Java stack.
 */
sealed interface Code {
  Code run(TermInterpreter machine);

  /** A piece at which a run can stop, and where it is in the source. */
  sealed interface Placed extends Code {
    Position position();
  }

  /** A lambda's body, and the number of slots in its activations. */
  record Procedure(int parameters, int slots, Code body, boolean isInPrelude) {}

  /** A value that is at hand, and is the same whenever it is read. */
  sealed interface Operand {
    Value in(Activation activation);
  }

  record Constant(Value value) implements Operand {
    @Override
    public Value in(Activation activation) {
      return value;
    }
  }

  /** A slot of the activation that is {@code levels} lambdas further out. */
  record Slot(int levels, int index) implements Operand {
    @Override
    public Value in(Activation activation) {
      Activation owner = activation;
      for (int i = 0; i < levels; i++) {
        owner = requireNonNull(owner.outer);
      }
      return owner.slots[index];
    }
  }

  record Fetch(Operand operand, Code next) implements Code {
    @Override
    public Code run(TermInterpreter machine) {
      machine.value = operand.in(machine.activation);
      return next;
    }
  }

  record Keep(int slot, Code next) implements Code {
    @Override
    public Code run(TermInterpreter machine) {
      machine.activation.slots[slot] = machine.value;
      return next;
    }
  }

  record Close(Procedure procedure, Code next) implements Code {
    @Override
    public Code run(TermInterpreter machine) {
      machine.value = new Value.Closure(procedure, machine.activation);
      return next;
    }
  }

  record FetchDefined(Variable variable, Position position, Code next) implements Placed {
    @Override
    public Code run(TermInterpreter machine) {
      Value value = machine.defined[variable.number()];
      if (value == null) {
        throw Stop.erroneous(variable.label() + " is read before its definition has run");
      }
      machine.value = value;
      return next;
    }
  }

  /** An assignment that comes before the definition leaves the variable unreadable. */
  record Assign(int variable, boolean defines, Position position, Code next) implements Placed {
    @Override
    public Code run(TermInterpreter machine) {
      if (defines || machine.defined[variable] != null) {
        machine.defined[variable] = machine.value.single();
      }
      machine.value = Value.unspecified();
      return next;
    }
  }

  record Branch(Position position, Code consequent, Code alternative) implements Placed {
    @Override
    public Code run(TermInterpreter machine) {
      return machine.value.as(Sort.BOOL).bits() != 0 ? consequent : alternative;
    }
  }

  /** With no data, the sort is ANY and any key will do. */
  record Dispatch(Position position, Sort sort, Map<Integer, Code> arms, Code otherwise)
      implements Placed {
    @Override
    public Code run(TermInterpreter machine) {
      if (machine.value.isUnspecified()) {
        throw machine.value.mismatch("a key");
      }
      return sort == Sort.ANY
          ? otherwise
          : arms.getOrDefault(machine.value.as(sort).bits(), otherwise);
    }
  }

  /** A raw access is one that the prelude makes by an integer, to memory that is in no block. */
  record Apply(
      Position position, Primitive primitive, List<Operand> operands, boolean isRaw, Code next)
      implements Placed {
    @Override
    public Code run(TermInterpreter machine) {
      machine.value = machine.primitives.apply(this, machine.activation);
      return next;
    }
  }

  /** Tells the contracts of a call that is about to be made, or that has just returned. */
  record Watch(
      Position position,
      Contracts.Watched procedure,
      List<Operand> operands,
      boolean hasReturned,
      Code next)
      implements Placed {
    @Override
    public Code run(TermInterpreter machine) {
      List<Value> values = new ArrayList<>(operands.size());
      for (Operand operand : operands) {
        values.add(operand.in(machine.activation));
      }
      if (hasReturned) {
        machine.value = machine.contracts.after(procedure, values, machine.value);
      } else {
        machine.contracts.before(procedure, values);
      }
      return next;
    }
  }

  /** Calls the value. A call whose next piece is a return is a tail call. */
  record Call(Position position, List<Operand> operands, Code next) implements Placed {
    @Override
    public Code run(TermInterpreter machine) {
      if (!(machine.value instanceof Value.Closure closure)) {
        throw machine.value.mismatch("a procedure");
      }
      Procedure procedure = closure.procedure();
      Value[] slots = slots(machine.activation, procedure.parameters(), procedure.slots());
      machine.enter(this, procedure, new Activation(slots, closure.environment()));
      return procedure.body();
    }

    private Value[] slots(Activation caller, int parameters, int size) {
      if (operands.size() != parameters) {
        String noun = parameters == 1 ? " operand" : " operands";
        throw Stop.erroneous(
            "the procedure takes " + parameters + noun + " and gets " + operands.size());
      }
      Value[] slots = new Value[size];
      for (int i = 0; i < parameters; i++) {
        slots[i] = operands.get(i).in(caller);
      }
      return slots;
    }
  }

  record Return() implements Code {
    @Override
    public Code run(TermInterpreter machine) {
      return machine.resume();
    }
  }
}
