package precert.checker.prescheme.types;

import static precert.checker.prescheme.term.Type.Base.ANY;
import static precert.checker.prescheme.term.Type.Base.POINTER;
import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.RecordField;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;

/** Checks a Simple term against the types of its variables, by the table of docs/format/pal.md. */
public final class TypeChecker {
  private static final long COMPARISONS = 200_000_000;

  private final Agreement agreement =
      new Agreement(new Budget(COMPARISONS, "comparisons of types"));
  private final List<RecordField> fields;
  private final TypeReader reader = new TypeReader();
  private final Map<Integer, String> claimed;
  private final Map<Variable, Type> used = new HashMap<>();

  private TypeChecker(List<RecordField> fields, Map<Integer, String> claimed) {
    this.fields = fields;
    this.claimed = claimed;
  }

  public static void check(Program program, Map<Integer, String> types) {
    TypeChecker checker = new TypeChecker(program.fields(), types);
    checker.type(program.root());
    requireEqual("the number of types", checker.used.size(), types.size());
  }

  private Type type(Term term) {
    try {
      return infer(term);
    } catch (Rejection rejection) {
      throw rejection.at(term.position());
    }
  }

  private Type infer(Term term) {
    Head head = term.head();
    if (head instanceof Constant constant) {
      return constant.type();
    } else if (head instanceof Variable variable) {
      return declared(variable);
    } else if (head == Primitive.VALUES) {
      return new Type.Values(
          term.children().stream().map(this::type).map(Agreement::requireWord).toList());
    } else if (head instanceof Primitive primitive) {
      return result(primitive, operands(primitive.operands, term.children()), term);
    } else if (head instanceof Head.Assignment assignment) {
      agreement.closest("the assigned value", declared(assignment.variable()), type(term.first()));
      return ANY;
    } else if (head instanceof Head.Case selection) {
      Type key = type(term.first());
      for (List<Constant> data : selection.arms()) {
        data.forEach(datum -> agreement.closest("the key", datum.type(), key));
      }
      return branches(term);
    } else if (head == Head.Form.IF) {
      agreement.closest("the test", Type.Base.BOOL, type(term.first()));
      return branches(term);
    } else if (head == Head.Form.COMBINATION) {
      return call(term);
    } else if (head == Head.Form.LETREC) {
      term.allButLast().forEach(this::binding);
    } else {
      term.allButLast().forEach(this::type);
    }
    return type(term.last());
  }

  /** The type of an application whose operands agree with the primitive's, open ones included. */
  private Type result(Primitive primitive, List<Type> operands, Term term) {
    return switch (primitive) {
      case EQ -> {
        Type compared = agreement.closest("an operand", operands.get(0), operands.get(1));
        boolean isProcedure = Agreement.requireWord(compared) instanceof Type.Procedure;
        require(!isProcedure, "eq? cannot compare procedures");
        yield primitive.result;
      }
      case ADDR_LESS -> {
        element(agreement.closest("an operand", operands.get(0), operands.get(1)));
        yield primitive.result;
      }
      case ADDR_TO_INTEGER -> {
        element(operands.get(0));
        yield primitive.result;
      }
      case ADDR_ADD -> element(operands.get(0)) == ANY ? POINTER : operands.get(0);
      case VECTOR_REF -> element(operands.get(0));
      case VECTOR_SET -> {
        Type stored = Agreement.requireWord(operands.get(2));
        agreement.closest("an operand", element(operands.get(0)), stored);
        yield primitive.result;
      }
      case FIELD -> field(operands.get(0), term.last());
      case RESULT -> selected(operands.get(0), term.children().get(1), term.last());
      default -> primitive.result;
    };
  }

  /** Requires a pointer type to be a vector's, and gives the type of its elements. */
  private static Type element(Type pointer) {
    if (pointer instanceof Type.Vector vector) {
      return vector.element();
    } else if (pointer != POINTER) {
      throw new Rejection("an operand", "a vector", pointer);
    }
    return ANY;
  }

  private Type field(Type record, Term number) {
    RecordField field = fields.get(index(number, fields.size()));
    agreement.closest("an operand", field.owner(), record);
    return new Type.Vector(field.type());
  }

  private static Type selected(Type results, Term count, Term index) {
    int expected = index(count, Integer.MAX_VALUE);
    int selected = index(index, expected);
    if (results instanceof Type.Values values && values.parts().size() == expected) {
      return values.parts().get(selected);
    } else if (results != ANY) {
      throw new Rejection("an operand", expected + " results", results);
    }
    return ANY;
  }

  private static int index(Term term, int limit) {
    if (term.head() instanceof Constant k && k.type() == Type.Base.INT) {
      require(0 <= k.value() && k.value() < limit, "there is no such field or result");
      return k.value();
    }
    throw new Rejection("the number of a field or result is not an Int constant");
  }

  private Type call(Term term) {
    if (term.isLet()) {
      operands(parameters(term.first()), term.allButFirst());
      return type(term.first().first());
    }
    Type operator = type(term.first());
    if (operator instanceof Type.Procedure procedure) {
      operands(procedure.parameters(), term.allButFirst());
      return procedure.result();
    } else if (operator != ANY) {
      throw new Rejection("the operator", "a procedure", operator);
    }
    term.allButFirst().forEach(this::type);
    return ANY;
  }

  private void binding(Term lambda) {
    Variable name = lambda.name();
    if (!(declared(name) instanceof Type.Procedure procedure)) {
      throw new Rejection("the type of " + name, "a procedure", declared(name));
    } else if (!agreement.equal(procedure.parameters(), parameters(lambda))) {
      Type found = new Type.Procedure(parameters(lambda), procedure.result());
      throw new Rejection("the parameters of " + name, procedure, found);
    }
    agreement.closest("a procedure's result", procedure.result(), type(lambda.first()));
  }

  /** Requires each operand to agree with its parameter, and gives the closest type of each. */
  private List<Type> operands(List<Type> parameters, List<Term> operands) {
    requireEqual("the number of operands", parameters.size(), operands.size());
    List<Type> types = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      types.add(agreement.closest("an operand", parameters.get(i), type(operands.get(i))));
    }
    return types;
  }

  private Type branches(Term choice) {
    Type common = ANY;
    for (Term branch : choice.allButFirst()) {
      common = agreement.closest("a branch", common, type(branch));
    }
    return common;
  }

  private List<Type> parameters(Term lambda) {
    return lambda.bound().stream().map(this::declared).toList();
  }

  private Type declared(Variable variable) {
    return used.computeIfAbsent(variable, this::claim);
  }

  private Type claim(Variable variable) {
    String text = claimed.get(variable.number());
    if (text == null) {
      throw new Rejection(variable + " has no type");
    }
    Type type = reader.read(text);
    return variable.isDefined() ? Agreement.requireWord(type) : type;
  }
}
