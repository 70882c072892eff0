package precert.compiler.prescheme.interpret;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.interpret.Code.Operand;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Variable;

/** Puts a term in the order of its evaluation, last piece first, and gives each variable a slot. */
final class Translator {
  /** A slot of the lambda that is nested {@code level} deep. */
  private record Home(int level, int index) {}

  private final Memory memory;
  private final boolean isSource;
  private final @Nullable Home[] homes;
  private int level;
  private int slots;

  private Translator(Program program, Memory memory, boolean isSource) {
    this.memory = memory;
    this.isSource = isSource;
    homes = new Home[program.variableCount()];
  }

  /** The root as a procedure of no parameters. Its strings are placed in the memory. */
  static Code.Procedure translate(Program program, Memory memory, boolean isSource) {
    return new Translator(program, memory, isSource).procedure(List.of(), program.root(), false);
  }

  private Code.Procedure procedure(List<Variable> parameters, Term body, boolean isInPrelude) {
    int outerSlots = slots;
    slots = 0;
    level++;
    for (Variable parameter : parameters) {
      bind(parameter);
    }
    Code code = before(body, new Code.Return());
    Code.Procedure procedure = new Code.Procedure(parameters.size(), slots, code, isInPrelude);
    level--;
    slots = outerSlots;
    return procedure;
  }

  /** Code that evaluates a term, and goes on to the next piece with its value. */
  private Code before(Term term, Code next) {
    Operand operand = atHand(term);
    if (operand != null) {
      return new Code.Fetch(operand, next);
    } else if (term instanceof Term.Reference reference) {
      return new Code.FetchDefined(reference.variable(), term.place(), next);
    } else if (term instanceof Term.Lambda lambda) {
      boolean isInPrelude = lambda.position().file() == 0;
      return new Code.Close(procedure(lambda.parameters(), lambda.body(), isInPrelude), next);
    } else if (term instanceof Term.Assignment set) {
      boolean defines = set.isInitializer() || !isSource;
      return before(
          set.value(), new Code.Assign(set.variable().number(), defines, term.place(), next));
    } else if (term instanceof Term.Application application) {
      memory.looksUpAllocations |=
          term.position().construct().equals(Primitive.INTEGER_TO_ADDR.spelling());
      List<Term> terms = term.children();
      List<Operand> operands = operands(terms);
      Code apply =
          new Code.Apply(term.place(), application.primitive(), operands, isRaw(term), next);
      return gather(terms, operands, apply);
    } else if (term instanceof Term.Combination combination) {
      return combination(combination, next);
    } else if (term instanceof Term.If test) {
      List<Code> arms = branches(List.of(test.consequent(), test.alternative()), next);
      return before(test.test(), new Code.Branch(test.test().place(), arms.get(0), arms.get(1)));
    } else if (term instanceof Term.Case choice) {
      return choice(choice, next);
    } else if (term instanceof Term.Letrec letrec) {
      List<Term.Lambda> lambdas = letrec.lambdas();
      return let(
          lambdas.stream().map(Term.Lambda::variable).toList(), lambdas, letrec.body(), next);
    }
    Code code = next;
    for (Term each = ((Term.Begin) term).last(); each != null; each = each.previous()) {
      code = before(each, code);
    }
    return code;
  }

  private Code combination(Term.Combination combination, Code next) {
    List<Term> terms = combination.operands();
    Term.Lambda lambda = combination.letLambda();
    if (lambda != null) {
      return let(lambda.parameters(), terms, lambda.body(), next);
    }
    List<Operand> operands = operands(terms);
    Position at = combination.place();
    Contracts.Watched watched = watched(combination).orElse(null);
    Code after = watched == null ? next : new Code.Watch(at, watched, operands, true, next);
    Code call = before(combination.operator(), new Code.Call(at, operands, after));
    return gather(
        terms,
        operands,
        watched == null ? call : new Code.Watch(at, watched, operands, false, call));
  }

  /** The prelude keeps its own contracts, but what it allocates may reach the program. */
  private Optional<Contracts.Watched> watched(Term.Combination call) {
    if (!(isSource && call.operator() instanceof Term.Reference operator)
        || !operator.variable().isInPrelude()) {
      return Optional.empty();
    }
    return Contracts.Watched.named(operator.variable().label())
        .filter(each -> call.position().file() != 0 || each == Contracts.Watched.RESERVE);
  }

  private boolean isRaw(Term access) {
    return !isSource
        || (access.position().file() == 0
            && access.firstOrNull() instanceof Term.Application base
            && base.primitive() == Primitive.INTEGER_TO_ADDR);
  }

  /** Variables are distinct, so one shape serves both let and letrec. */
  private Code let(List<Variable> variables, List<? extends Term> values, Term body, Code next) {
    int first = slots;
    for (Variable variable : variables) {
      bind(variable);
    }
    Code code = before(body, next);
    for (int i = values.size() - 1; i >= 0; i--) {
      code = before(values.get(i), new Code.Keep(first + i, code));
    }
    return code;
  }

  private Code choice(Term.Case choice, Code next) {
    List<Term> children = choice.children();
    List<Code> branches = branches(children.subList(1, children.size()), next);
    Map<Integer, Code> arms = new HashMap<>();
    for (int arm = 0; arm < choice.data().size(); arm++) {
      for (int datum : choice.data().get(arm)) {
        arms.putIfAbsent(datum, branches.get(arm));
      }
    }
    Code otherwise = branches.get(branches.size() - 1);
    return before(
        choice.key(), new Code.Dispatch(choice.key().place(), choice.sort(), arms, otherwise));
  }

  /** Only one of these runs, so they share their slots. */
  private List<Code> branches(List<Term> terms, Code next) {
    int first = slots;
    int most = slots;
    List<Code> branches = new ArrayList<>();
    for (Term term : terms) {
      slots = first;
      branches.add(before(term, next));
      most = Math.max(most, slots);
    }
    slots = most;
    return branches;
  }

  /** Where each term's value will be: at hand, or in a new slot that {@link #gather} fills. */
  private List<Operand> operands(List<Term> terms) {
    List<Operand> operands = new ArrayList<>(terms.size());
    for (Term term : terms) {
      Operand operand = atHand(term);
      operands.add(operand != null ? operand : new Code.Slot(0, slots++));
    }
    return operands;
  }

  private Code gather(List<Term> terms, List<Operand> operands, Code next) {
    Code code = next;
    for (int i = terms.size() - 1; i >= 0; i--) {
      if (atHand(terms.get(i)) == null) {
        code = before(terms.get(i), new Code.Keep(((Code.Slot) operands.get(i)).index(), code));
      }
    }
    return code;
  }

  private @Nullable Operand atHand(Term term) {
    if (term instanceof Term.Constant constant) {
      if (constant.sort() != Sort.STRING) {
        return new Code.Constant(new Value.Word(constant.sort(), constant.value(), null));
      }
      Block block = memory.literal(constant.value(), constant.text());
      return new Code.Constant(new Value.Word(Sort.STRING, block.start, block));
    }
    if (!(term instanceof Term.Reference reference)) {
      return null;
    }
    Home home = homes[reference.variable().number()];
    return home == null ? null : new Code.Slot(level - home.level(), home.index());
  }

  private void bind(Variable variable) {
    homes[variable.number()] = new Home(level, slots++);
  }
}
