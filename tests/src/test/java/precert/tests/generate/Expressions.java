package precert.tests.generate;

import static precert.tests.generate.Text.list;
import static precert.tests.generate.Text.spaced;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Generates an expression of a given type. */
final class Expressions {
  /** What a procedure that is used as a value may cost. */
  static final int VALUE_STEPS = 120;

  private static final String REPEATING_HOLES = "12ADGKZ";

  final Dice dice;
  final boolean iterative;
  final Control control;
  final Loops loops;

  private int openLambdas;

  Expressions(Dice dice, boolean iterative) {
    this.dice = dice;
    this.iterative = iterative;
    this.control = new Control(this);
    this.loops = new Loops(this);
  }

  /** A type for a new variable. */
  Type anyType() {
    if (dice.percent(70)) {
      return Type.INT;
    }
    return dice.pick(iterative || dice.percent(75) ? Type.DATA : Type.PROCEDURES);
  }

  List<Variable> variables(int count) {
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      variables.add(new Variable(dice.name("x"), anyType()));
    }
    return variables;
  }

  String of(Type type, Scope scope) {
    scope.spend(1);
    if (type == Type.SMALL) {
      return index(8, scope);
    }
    if (scope.depth() <= 0 || !scope.budget().grow() || dice.percent(12)) {
      return atom(type, scope);
    }
    Scope inner = scope.deeper();
    int roll = dice.below(100);
    if (roll < 16) {
      return control.around(inner, s -> of(type, s), !iterative);
    }
    if (roll < 34 && !iterative) {
      return call(type, inner);
    }
    if (roll < 37 && type == Type.INT) {
      return crowded(inner);
    }
    if (roll < 44 && type == Type.IGNORED && scope.effects().allows(Effects.STORES)) {
      Variable target = dice.pick(scope.variables().stream().filter(Variable::mutable).toList());
      return list("set!", target.name(), of(target.type(), inner));
    }
    return phrase(type, inner);
  }

  String statement(Scope scope) {
    return of(Type.IGNORED, scope);
  }

  String call(Procedure procedure, Scope scope) {
    scope.spend(procedure.steps());
    return list(procedure.name(), operands(procedure.parameters(), scope));
  }

  String operands(List<Type> types, Scope scope) {
    Scope each = types.size() > 4 ? scope.atMost(1) : scope;
    return spaced(types.stream().map(type -> of(type, each)).toList());
  }

  /** An Int that depends on each of the variables, and not on where anything lies in memory. */
  String digest(List<Variable> variables) {
    List<String> terms = new ArrayList<>();
    for (Variable variable : variables) {
      String name = variable.name();
      String word =
          switch (variable.type()) {
            case INT -> name;
            case BOOL -> list("if", name, "1 2");
            case CHR -> list("char->integer", name);
            case STRING -> list("string-length", name);
            case ADDR -> list("vector-ref", name, "1");
            default -> "1";
          };
      terms.add(dice.percent(40) ? word : list("*", word, "" + (2 * terms.size() + 3)));
    }
    return list("+", spaced(terms));
  }

  /** Makes the variables count towards the output, then goes on. */
  String observing(List<Variable> variables, Scope scope, Function<Scope, String> next) {
    scope.spend(2L * variables.size());
    if (scope.effects().allows(Effects.STORES) && dice.percent(60)) {
      return list("begin", Storage.note(digest(variables)), next.apply(scope));
    }
    Variable sum = new Variable(dice.name("x"), Type.INT);
    return list("let", list(list(sum.name(), digest(variables))), next.apply(scope.with(sum)));
  }

  /** An Int from 0 up to just below the limit. */
  String index(int limit, Scope scope) {
    List<Variable> counters =
        scope.variables().stream().filter(v -> v.bound() > 0 && v.bound() <= limit).toList();
    if (!counters.isEmpty() && dice.percent(75)) {
      Variable counter = dice.pickRecent(counters);
      String name = counter.name();
      return switch (dice.below(6)) {
        case 0 -> list("+", name, "" + dice.between(0, limit - counter.bound()));
        case 1 -> list("*", name, "" + dice.between(1, limit / counter.bound()));
        case 2 -> list("-", "" + (limit - 1), name);
        case 3 -> list("+", name, index(limit - counter.bound() + 1, scope.deeper()));
        default -> name;
      };
    }
    int bits = 31 - Integer.numberOfLeadingZeros(limit);
    return switch (dice.below(7)) {
      case 0, 1 -> list("low-bits", of(Type.INT, scope.atMost(1)), "" + bits);
      case 2 -> list("bitwise-and", of(Type.INT, scope.atMost(1)), "" + (limit - 1));
      case 3 -> list("modulo", of(Type.INT, scope.atMost(1)), "" + limit);
      default -> "" + dice.below(limit);
    };
  }

  /** Fills the holes of a pattern. Those in {@link #REPEATING_HOLES} are the same throughout. */
  String fill(String pattern, Scope scope) {
    Map<Character, String> repeated = new HashMap<>();
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < pattern.length(); at++) {
      if (pattern.charAt(at) != '$') {
        out.append(pattern.charAt(at));
      } else if (REPEATING_HOLES.indexOf(pattern.charAt(++at)) >= 0) {
        out.append(repeated.computeIfAbsent(pattern.charAt(at), hole -> hole(hole, scope)));
      } else {
        out.append(hole(pattern.charAt(at), scope));
      }
    }
    return out.toString();
  }

  private String hole(char hole, Scope scope) {
    return switch (hole) {
      case 'i' -> of(Type.INT, scope);
      case 'b' -> of(Type.BOOL, scope);
      case 'c' -> of(Type.CHR, scope);
      case 's' -> of(Type.STRING, scope);
      case 'p' -> of(Type.PORT, scope);
      case 'a' -> of(Type.ADDR, scope);
      case 'e' -> statement(scope);
      case '1', '2' -> variable(Type.INT, false, scope);
      case 'A' -> variable(Type.ADDR, false, scope);
      case 'G' -> variable(Type.INT, true, scope);
      case 'v' -> dice.pick(Storage.VECTORS);
      case 'x' -> index(Storage.WINDOW, scope);
      case 'X' -> index(Storage.LENGTH, scope);
      case 'y' -> index(4 * Storage.WINDOW, scope);
      case 'Z' -> index(Storage.WINDOW, scope.atMost(0));
      case 'k', 'K' -> integer();
      case 'd', 'D' -> "" + dice.divisor();
      case 'n' -> "" + dice.shiftCount();
      case 'm' -> "" + dice.between(1, 31);
      case 'r' -> dice.pick("<", "<=", "=", ">=", ">");
      case 'q' -> dice.pick("quotient", "remainder", "modulo");
      case 'o' ->
          dice.pick("+", "-", "*", "bitwise-and", "bitwise-ior", "bitwise-xor", "min", "max");
      case 'h' ->
          dice.pick(
              "ashl",
              "ashr",
              "low-bits",
              "shift-left",
              "arithmetic-shift-right",
              "logical-shift-right");
      // Seldom true, so that most programs run to their end.
      case 'z' -> list("= (modulo *hash* 61)", "" + dice.between(2, 60));
      default -> throw new IllegalArgumentException("no hole $" + hole);
    };
  }

  private String variable(Type type, boolean mutable, Scope scope) {
    return dice.pickRecent(
            scope.variables(type).stream().filter(v -> v.mutable() == mutable).toList())
        .name();
  }

  private String phrase(Type type, Scope scope) {
    List<Phrases.Phrase> phrases =
        Phrases.of(type).stream().filter(p -> scope.effects().allows(p.needs())).toList();
    scope.spend(2);
    return phrases.isEmpty() ? atom(type, scope) : fill(dice.pick(phrases).pattern(), scope);
  }

  private String call(Type type, Scope scope) {
    Type wanted = type == Type.IGNORED ? Type.INT : type;
    List<Type> values = Type.PROCEDURES.stream().filter(t -> t.result() == wanted).toList();
    if (scope.effects().allows(Effects.CALLS_VALUES)
        && !values.isEmpty()
        && scope.affords(VALUE_STEPS)
        && dice.percent(25)) {
      Type operator = dice.pick(values);
      scope.spend(VALUE_STEPS);
      return list(of(operator, scope), operands(operator.parameters(), scope));
    }
    List<Procedure> callable =
        scope.procedures().stream()
            .filter(p -> p.result() == type || p.result() == wanted)
            .filter(p -> scope.effects().allows(p.effects()) && scope.affords(p.steps()))
            .toList();
    return callable.isEmpty() ? phrase(type, scope) : call(dice.pickRecent(callable), scope);
  }

  /** Keeps more values alive than there are registers, across whatever a statement does. */
  private String crowded(Scope scope) {
    List<Variable> variables = variables(dice.between(6, 22));
    List<String> bindings = new ArrayList<>();
    Scope inner = scope;
    for (Variable variable : variables) {
      String value =
          variable.type() == Type.INT && dice.percent(70)
              ? fill(dice.pick("($o $1 $2)", "(+ $1 $k)", "(vector-ref $v $Z)"), inner)
              : of(variable.type(), inner.atMost(1));
      bindings.add(list(variable.name(), value));
      inner = inner.with(variable);
    }
    scope.spend(4L * variables.size());
    return list("let*", list(bindings), statement(inner), digest(variables));
  }

  private String atom(Type type, Scope scope) {
    List<Variable> variables = scope.variables(type);
    if (!variables.isEmpty() && dice.percent(type == Type.INT ? 78 : 60)) {
      return dice.pickRecent(variables).name();
    }
    return switch (type) {
      case INT, SMALL -> dice.percent(35) ? fill("(vector-ref $v $Z)", scope) : integer();
      case BOOL ->
          dice.percent(85)
              ? fill(dice.pick("($r $1 $2)", "($r $1 $k)", "(odd? $1)"), scope)
              : dice.pick("#t", "#f", "#true", "#false", "(and)", "(or)");
      case CHR -> dice.pick("#\\a", "#\\c", "#\\Z", "#\\(", "#\\space", "#\\newline", "#\\tab");
      case STRING -> dice.pick("\"four\"", "\"seven; \"", "\"a\\\"b\\\\c\\n\"", "\"café\"");
      case PORT -> "(current-output-port)";
      case ADDR -> dice.pick(Storage.VECTORS);
      case IGNORED ->
          scope.effects().allows(Effects.STORES) ? Storage.note(atom(Type.INT, scope)) : "0";
      case UNARY -> dice.percent(25) ? dice.pick("abs", "bitwise-not") : lambda(type, scope);
      case BINARY -> dice.percent(25) ? fill("$o", scope) : lambda(type, scope);
      case PREDICATE -> dice.percent(25) ? dice.pick("odd?", "negative?") : lambda(type, scope);
      case THUNK, WIDE -> lambda(type, scope);
    };
  }

  /** A procedure value. It sees no local variable, so it needs no closure. */
  String lambda(Type type, Scope scope) {
    List<Variable> parameters =
        type.parameters().stream().map(t -> new Variable(dice.name("x"), t)).toList();
    // Each lambda has a budget of its own, so only this keeps them from nesting without end.
    int depth = ++openLambdas > 2 ? 0 : 2;
    Scope inner = scope.closed(Effects.PORTS, new Budget(5, VALUE_STEPS), depth).with(parameters);
    String body =
        type == Type.WIDE
            ? list("+", digest(parameters), of(Type.INT, inner))
            : of(type.result(), inner);
    openLambdas--;
    return list("lambda", list(Text.names(parameters)), body);
  }

  private String integer() {
    int n = dice.constant();
    return switch (dice.below(40)) {
      case 0 -> "#x" + Integer.toString(n, 16);
      case 1 -> "#o" + Integer.toString(n, 8);
      case 2 -> "#b" + Integer.toString(n, 2);
      case 3 -> "'" + n;
      case 4 -> dice.pick("bytes-per-word", "useful-bits-per-word", "(+)", "(*)");
      default -> "" + n;
    };
  }
}
