package precert.compiler.stg;

import java.util.List;
import precert.compiler.stg.Form.Expression;

/**
 * The natural semantics of figure 4. A rule that waits for its first premise is kept as its
 * conclusion's expression, so that a tall derivation takes no Java stack.
 */
final class S3 implements Machine<Cell> {
  private final Expression program;
  private final Monitor monitor;
  private final Heap heap;
  private final Stack<Expression> waiting = new Stack<>(Stack.MAX_FRAMES);

  S3(Expression program, Monitor monitor) {
    this.program = program;
    this.monitor = monitor;
    heap = new Heap(monitor);
  }

  @Override
  public Value<Cell> start() {
    return derive(program);
  }

  @Override
  public Value<Cell> force(Cell pointer) {
    return derive(pointer);
  }

  private Value<Cell> derive(Expression goal) {
    Expression e = goal;
    while (true) {
      monitor.step();
      if (!(e instanceof Cell pointer) || pointer.contents() instanceof Expression) {
        e = begin(e);
        continue;
      }
      trace(pointer.contents() instanceof Form.Lambda ? "Lam" : "Cons", pointer);
      if (waiting.size() == 0) {
        return Heap.value(pointer.contents());
      }
      e = resume(waiting.pop(), pointer);
    }
  }

  /** Starts the rule for an expression, and gives its first premise. */
  private Expression begin(Expression e) {
    if (e instanceof Form.Letrec letrec) {
      trace("Letrec", e);
      return heap.letrec(letrec);
    }
    trace(e instanceof Form.Application ? "App" : e instanceof Form.Case ? "Case" : "Var", e);
    waiting.push(e);
    if (e instanceof Cell pointer) {
      Expression thunk = (Expression) pointer.contents();
      pointer.form = null;
      return thunk;
    }
    return e instanceof Form.Application it ? it.function() : ((Form.Case) e).scrutinee();
  }

  /** Goes on with a rule whose first premise has given a normal form. */
  private Expression resume(Expression conclusion, Cell result) {
    Form normal = result.contents();
    if (conclusion instanceof Cell pointer) {
      heap.bind(pointer, normal, result.origin);
      return result;
    } else if (conclusion instanceof Form.Case choice) {
      return Heap.select(choice, normal);
    } else if (normal instanceof Form.Construction construction) {
      throw Stop.constructionApplied(result.origin.name, construction.constructor());
    }
    Form.Lambda lambda = (Form.Lambda) normal;
    List<Form.Atom> arguments = ((Form.Application) conclusion).arguments();
    int n = arguments.size();
    int m = lambda.parameters().size();
    Expression body = new Substitution(lambda.parameters(), arguments).apply(lambda.body());
    if (n >= m) {
      return n == m ? body : new Form.Application(body, arguments.subList(m, n));
    }
    Cell partial = heap.fresh(result.origin);
    Variables rest = new Variables(lambda.parameters().list.subList(n, m));
    heap.bind(partial, new Form.Lambda(rest, body), result.origin);
    return partial;
  }

  private void trace(String rule, Expression e) {
    if (monitor.tracing) {
      monitor.trace(rule + ": " + FormPrinter.brief(e) + " | depth " + waiting.size());
    }
  }
}
