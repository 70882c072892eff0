package precert.compiler.macscheme;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.language.Console;
import precert.compiler.language.HeapLimit;
import precert.compiler.macscheme.Value.Large;
import precert.compiler.macscheme.Value.Pair;
import precert.compiler.macscheme.Value.Small;
import precert.compiler.macscheme.Value.Text;
import precert.compiler.macscheme.Value.Unique;

/** What the primitives do. As in the paper, the source and the machine share them. */
final class Operations {
  private static final Value ZERO = new Small(0);
  private static final Value ONE = new Small(1);

  private final Console console;
  private final HeapLimit heap = new HeapLimit();

  /** The pairs and words that primitives have made since the last step. */
  private long made;

  Operations(Console console) {
    this.console = console;
  }

  /** Counts one step of a run, at this depth of continuations, towards the limit on memory. */
  void step(int depth) {
    if (heap.isPassedAfter(1 + made)) {
      throw Wrong.heapLimit(depth);
    }
    made = 0;
  }

  Value apply(Primitive p, Value[] operands) {
    Value result = compute(p, operands);
    made += result instanceof Large large ? large.value().bitLength() / Long.SIZE : 0;
    return result;
  }

  private Value compute(Primitive p, Value[] operands) {
    int count = operands.length;
    if (count < p.operands || (count > p.operands && !p.takesMore)) {
      String wanted = (p.takesMore ? "at least " : "") + Diagnostic.operands(p.operands);
      throw Wrong.operandCount(p.spelling(), wanted, count);
    }
    Value first = count == 0 ? Unique.EMPTY : operands[0];
    return switch (p) {
      case IS_ZERO -> Value.of(compare(p, first, ZERO) == 0);
      case IS_POSITIVE -> Value.of(compare(p, first, ZERO) > 0);
      case IS_NEGATIVE -> Value.of(compare(p, first, ZERO) < 0);
      case IS_EVEN, IS_ODD -> Value.of(integer(p, first).testBit(0) == (p == Primitive.IS_ODD));
      case SUCC, PRED -> combine(p, first, ONE);
      case ADD -> fold(p, ZERO, operands, 0);
      case MULTIPLY -> fold(p, ONE, operands, 0);
      case SUBTRACT -> count == 1 ? combine(p, ZERO, first) : fold(p, first, operands, 1);
      case MIN, MAX -> fold(p, first, operands, 0);
      case QUOTIENT, REMAINDER, MODULO -> divide(p, integer(p, first), integer(p, operands[1]));
      case ABS -> Value.of(integer(p, first).abs());
      case EQUAL, LESS, GREATER, AT_MOST, AT_LEAST -> Value.of(ordered(p, operands));
      case CONS -> new Pair(first, operands[1]);
      case CAR, CDR, CAAR, CADR, CDAR, CDDR, CADDR -> select(p, first);
      case LIST -> Value.list(List.of(operands), Unique.EMPTY);
      case LENGTH -> new Small(items(p, first).size());
      case APPEND -> append(operands);
      case REVERSE -> {
        List<Value> items = items(p, first);
        Collections.reverse(items);
        yield Value.list(items, Unique.EMPTY);
      }
      case NOT -> Value.of(first == Unique.FALSE);
      case IS_EQ, IS_EQV -> Value.of(first.equals(operands[1]));
      case IS_EQUAL -> Value.of(alike(first, operands[1]));
      case IS_NULL -> Value.of(first == Unique.EMPTY);
      case IS_PAIR -> Value.of(first instanceof Pair);
      case IS_NUMBER -> Value.of(first instanceof Small || first instanceof Large);
      case IS_BOOLEAN -> Value.of(first == Unique.TRUE || first == Unique.FALSE);
      case IS_SYMBOL -> Value.of(first instanceof Value.Symbol);
      case IS_STRING -> Value.of(first instanceof Text);
      case IS_PROCEDURE -> Value.of(first instanceof Primitive || first instanceof Value.Closure);
      case DISPLAY -> print(Notation.display(first));
      case WRITE -> print(Notation.write(first));
      case NEWLINE -> print("\n");
      case ERROR -> {
        StringBuilder reason = new StringBuilder(Notation.display(first));
        for (int i = 1; i < count; i++) {
          reason.append(' ').append(Notation.brief(operands[i]));
        }
        throw new Wrong(reason.toString());
      }
    };
  }

  private Value print(String text) {
    console.print(text);
    if (text.endsWith("\n")) {
      console.flush();
    }
    return Unique.UNSPECIFIED;
  }

  private static Value fold(Primitive p, Value start, Value[] operands, int from) {
    Value result = start;
    for (int i = from; i < operands.length; i++) {
      result = combine(p, result, operands[i]);
    }
    return result;
  }

  private static Value combine(Primitive p, Value a, Value b) {
    if (p == Primitive.MIN || p == Primitive.MAX) {
      return (compare(p, a, b) < 0) == (p == Primitive.MIN) ? a : b;
    } else if (a instanceof Small x && b instanceof Small y) {
      long left = x.value();
      return switch (p) {
        case ADD, SUCC -> Value.of(left + y.value());
        case SUBTRACT, PRED -> Value.of(left - y.value());
        default -> Value.of(left * y.value());
      };
    }
    BigInteger left = integer(p, a);
    return switch (p) {
      case ADD, SUCC -> Value.of(left.add(integer(p, b)));
      case SUBTRACT, PRED -> Value.of(left.subtract(integer(p, b)));
      default -> Value.of(left.multiply(integer(p, b)));
    };
  }

  private static Value divide(Primitive p, BigInteger a, BigInteger b) {
    if (b.signum() == 0) {
      throw new Wrong(p.spelling() + " divides by zero");
    } else if (p == Primitive.QUOTIENT) {
      return Value.of(a.divide(b));
    }
    BigInteger rest = a.remainder(b);
    return Value.of(p == Primitive.MODULO && rest.signum() == -b.signum() ? rest.add(b) : rest);
  }

  private static boolean ordered(Primitive p, Value[] operands) {
    boolean holds = compare(p, operands[0], operands[0]) == 0;
    for (int i = 1; i < operands.length; i++) {
      int order = compare(p, operands[i - 1], operands[i]);
      holds &=
          switch (p) {
            case LESS -> order < 0;
            case GREATER -> order > 0;
            case AT_MOST -> order <= 0;
            case AT_LEAST -> order >= 0;
            default -> order == 0;
          };
    }
    return holds;
  }

  private static int compare(Primitive p, Value a, Value b) {
    return a instanceof Small x && b instanceof Small y
        ? Integer.compare(x.value(), y.value())
        : integer(p, a).compareTo(integer(p, b));
  }

  private static BigInteger integer(Primitive p, Value value) {
    if (value instanceof Small small) {
      return BigInteger.valueOf(small.value());
    } else if (value instanceof Large large) {
      return large.value();
    }
    throw mismatch(p, "an integer", value);
  }

  /** Follows the a's and d's of the primitive's name, from the last. */
  private static Value select(Primitive p, Value whole) {
    Value part = whole;
    for (int i = p.spelling().length() - 2; i > 0; i--) {
      if (!(part instanceof Pair pair)) {
        throw mismatch(p, "a pair", part);
      }
      part = p.spelling().charAt(i) == 'a' ? pair.car : pair.cdr;
    }
    return part;
  }

  private Value append(Value[] lists) {
    List<Value> items = new ArrayList<>();
    for (int i = 0; i < lists.length - 1; i++) {
      items.addAll(items(Primitive.APPEND, lists[i]));
    }
    return Value.list(items, lists.length == 0 ? Unique.EMPTY : lists[lists.length - 1]);
  }

  private List<Value> items(Primitive p, Value list) {
    List<Value> items = new ArrayList<>();
    Value rest = list;
    while (rest instanceof Pair pair) {
      items.add(pair.car);
      rest = pair.cdr;
    }
    if (rest != Unique.EMPTY) {
      throw mismatch(p, "a list", list);
    }
    made += items.size();
    return items;
  }

  private static boolean alike(Value one, Value other) {
    Deque<Pair> pending = new ArrayDeque<>(List.of(new Pair(one, other)));
    while (!pending.isEmpty()) {
      Pair both = pending.pop();
      if (both.car.equals(both.cdr)) {
        continue;
      }
      if (both.car instanceof Pair a && both.cdr instanceof Pair b) {
        pending.push(new Pair(a.cdr, b.cdr));
        pending.push(new Pair(a.car, b.car));
      } else if (!(both.car instanceof Text a
          && both.cdr instanceof Text b
          && a.characters.equals(b.characters))) {
        return false;
      }
    }
    return true;
  }

  private static Wrong mismatch(Primitive p, String wanted, Value found) {
    return new Wrong(p.spelling() + " needs " + wanted + ", not " + Notation.brief(found));
  }
}
