package precert.checker.prescheme.types;

import static precert.checker.prescheme.term.Type.Base.ANY;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;

/** Checks a Simple term against the types of its variables, by the table of docs/format/pal.md. */
public final class TypeChecker {
  private static final int MAX_TYPE = 100_000;
  private static final List<String> BASES = List.of("int", "chr", "bool", "string", "port", "addr");

  private final Map<Integer, String> claimed;
  private final Map<Variable, Type> used = new HashMap<>();

  /** Each procedure type by its parts. It is made once, so equal types are the same object. */
  private final Map<List<Type>, Type> procedures = new HashMap<>();

  private TypeChecker(Map<Integer, String> claimed) {
    this.claimed = claimed;
  }

  public static void check(Term root, Map<Integer, String> types) {
    TypeChecker checker = new TypeChecker(types);
    checker.type(root);
    Rejection.requireEqual("the number of types", checker.used.size(), types.size());
  }

  private Type type(Term term) {
    try {
      return infer(term);
    } catch (Rejection rejection) {
      throw rejection.at(term.position().toString());
    }
  }

  private Type infer(Term term) {
    Head head = term.head();
    if (head instanceof Constant constant) {
      return constant.type();
    } else if (head instanceof Variable variable) {
      return declared(variable);
    } else if (head instanceof Primitive primitive) {
      operands(primitive.operands, term.children());
      return primitive.result;
    } else if (head instanceof Head.Assignment assignment) {
      agree("the assigned value", declared(assignment.variable()), type(term.first()));
      return ANY;
    } else if (head instanceof Head.Case selection) {
      return branches(term, "the key", selection.arms());
    } else if (head == Head.Form.IF) {
      return branches(term, "the test", List.of(List.of(Constant.TRUE)));
    } else if (head == Head.Form.COMBINATION) {
      return call(term);
    }
    term.allButLast().forEach(head == Head.Form.LETREC ? this::binding : this::type);
    return type(term.last());
  }

  private Type call(Term term) {
    if (term.isLet()) {
      operands(parameters(term.first()), term.allButFirst());
      return type(term.first().first());
    }
    Type operator = type(term.first());
    if (operator instanceof Type.Procedure procedure) {
      operands(procedure.parameters, term.allButFirst());
      return procedure.result;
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
    }
    Rejection.requireEqual("the parameters of " + name, procedure.parameters, parameters(lambda));
    agree("the result of " + name, procedure.result, type(lambda.first()));
  }

  private void operands(List<Type> parameters, List<Term> operands) {
    Rejection.requireEqual("the number of operands", parameters.size(), operands.size());
    for (int i = 0; i < operands.size(); i++) {
      agree("an operand", parameters.get(i), type(operands.get(i)));
    }
  }

  /** An {@code if} is typed as a {@code case} whose one datum is true. */
  private Type branches(Term term, String what, List<List<Constant>> arms) {
    Type key = type(term.first());
    arms.forEach(data -> data.forEach(datum -> agree(what, datum.type(), key)));
    Type common = ANY;
    for (Term branch : term.allButFirst()) {
      Type type = type(branch);
      common = common == ANY ? type : common;
      agree("a branch", common, type);
    }
    return common;
  }

  private static void agree(String what, Type expected, Type found) {
    Rejection.requireEqual(what, expected, found == ANY ? expected : found);
  }

  private List<Type> parameters(Term lambda) {
    return lambda.bound().stream().map(this::declared).toList();
  }

  private Type declared(Variable variable) {
    return used.computeIfAbsent(variable, this::claim);
  }

  private Type claim(Variable variable) {
    String text = Rejection.requireFound(claimed.get(variable.number()), variable + " has no type");
    Rejection.require(text.length() <= MAX_TYPE, "past the limit of " + MAX_TYPE + " characters");
    return read(DatumReader.readOne(text));
  }

  private Type read(Datum datum) {
    if (datum instanceof Datum.Name name && BASES.contains(name.text())) {
      return Type.Base.valueOf(name.text().toUpperCase(Locale.ROOT));
    }
    Rejection.require(datum.word().equals("->") && datum.items().size() > 1, "not a type");
    List<Type> parts = datum.items().stream().skip(1).map(this::read).toList();
    return procedures.computeIfAbsent(parts, Type.Procedure::new);
  }
}
