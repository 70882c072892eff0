package precert.checker.types;

import static precert.checker.refusal.Rejection.requireEqual;
import static precert.checker.term.Type.Base.ANY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import precert.checker.refusal.Rejection;
import precert.checker.term.Constant;
import precert.checker.term.Head;
import precert.checker.term.Node;
import precert.checker.term.Primitive;
import precert.checker.term.Type;
import precert.checker.term.Variable;

/** Checks a Simple term against the types of its variables, by the table of docs/pal.md. */
public final class TypeChecker {
  private final SortedMap<Integer, String> claimed;
  private final Map<Integer, Type> used = new HashMap<>();
  private final TypeReader reader = new TypeReader();

  private TypeChecker(SortedMap<Integer, String> claimed) {
    this.claimed = claimed;
  }

  public static void check(Node root, SortedMap<Integer, String> types) {
    TypeChecker checker = new TypeChecker(types);
    checker.type(root);
    for (int variable : types.keySet()) {
      if (!checker.used.containsKey(variable)) {
        throw new Rejection("variable " + variable + " has a type but is not in the last term");
      }
    }
  }

  private Type type(Node term) {
    try {
      return infer(term);
    } catch (Rejection rejection) {
      throw rejection.at(term.place());
    }
  }

  private Type infer(Node term) {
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
      Type key = type(term.first());
      for (List<Constant> data : selection.arms()) {
        data.forEach(datum -> agree("the key", datum.type(), key));
      }
      return branches(term);
    } else if (head == Head.Form.IF) {
      agree("the test", Type.Base.BOOL, type(term.first()));
      return branches(term);
    } else if (head == Head.Form.COMBINATION) {
      return term.isLet() ? let(term) : call(term);
    } else if (head == Head.Form.LETREC) {
      term.allButLast().forEach(this::binding);
    } else {
      term.allButLast().forEach(this::type);
    }
    return type(term.last());
  }

  private Type let(Node term) {
    operands(parameters(term.first()), term.allButFirst());
    return type(term.first().first());
  }

  private Type call(Node term) {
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

  private void binding(Node lambda) {
    Variable name = lambda.name();
    if (!(declared(name) instanceof Type.Procedure procedure)) {
      throw new Rejection("the type of " + name, "a procedure", declared(name));
    }
    requireEqual("the parameters of " + name, procedure.parameters, parameters(lambda));
    agree("the result of " + name, procedure.result, type(lambda.first()));
  }

  private void operands(List<Type> parameters, List<Node> operands) {
    requireEqual("the number of operands", parameters.size(), operands.size());
    for (int i = 0; i < operands.size(); i++) {
      agree("an operand", parameters.get(i), type(operands.get(i)));
    }
  }

  private Type branches(Node term) {
    Type common = ANY;
    for (Node branch : term.allButFirst()) {
      Type type = type(branch);
      common = common == ANY ? type : common;
      agree("a branch", common, type);
    }
    return common;
  }

  private static void agree(String what, Type expected, Type found) {
    if (found != ANY) {
      requireEqual(what, expected, found);
    }
  }

  private List<Type> parameters(Node lambda) {
    List<Type> types = new ArrayList<>();
    for (Variable parameter : lambda.bound()) {
      types.add(declared(parameter));
    }
    return types;
  }

  private Type declared(Variable variable) {
    Type type = used.get(variable.number());
    if (type == null) {
      String text = claimed.get(variable.number());
      if (text == null) {
        throw new Rejection(variable + " has no type");
      }
      type = reader.read(text);
      used.put(variable.number(), type);
    }
    return type;
  }
}
