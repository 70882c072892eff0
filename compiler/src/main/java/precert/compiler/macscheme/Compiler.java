package precert.compiler.macscheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.certificates.Json;
import precert.compiler.certificate.JsonValues;
import precert.compiler.macscheme.Expression.Assignment;
import precert.compiler.macscheme.Expression.Begin;
import precert.compiler.macscheme.Expression.Binding;
import precert.compiler.macscheme.Expression.Call;
import precert.compiler.macscheme.Expression.Constant;
import precert.compiler.macscheme.Expression.Global;
import precert.compiler.macscheme.Expression.If;
import precert.compiler.macscheme.Expression.Lambda;
import precert.compiler.macscheme.Expression.Local;
import precert.compiler.macscheme.Expression.Reference;
import precert.compiler.macscheme.Listing.Label;
import precert.grammar.macscheme.Datum.Place;

/**
 * The paper's compiling functions. The continuation π is whatever is written next, so it is written
 * once however many arms lead to it. The paper only ever gives e the continuation {@code restore}.
 */
final class Compiler {
  private record Equation(String function, String form, Label start, List<Integer> address) {}

  final Listing listing = new Listing();
  private final List<Equation> equations = new ArrayList<>();
  private final Map<Expression.Rib, Integer> levels = new HashMap<>();
  private Listing.Block block = listing.newBlock();
  private int level;

  /** Whether any instruction has what is written next as its continuation. */
  private boolean reached = true;

  Compiler(Expression program) {
    e(program);
  }

  /** The derivation, once the listing has been laid out. */
  Json derivation() {
    List<Json> entries = new ArrayList<>();
    for (Equation equation : equations) {
      Json.Members entry =
          new Json.Members()
              .put("function", equation.function)
              .put("form", equation.form)
              .put("at", equation.start.line());
      entries.add(
          equation.address.isEmpty()
              ? entry
              : entry.put("address", JsonValues.numbers(equation.address)));
    }
    return new Json.Array(entries);
  }

  /** The tidy compiler, whose code leaves the stack and the environment as it found them. */
  private void t(Expression e) {
    if (!reached) {
      return;
    }
    note("t", e);
    if (e instanceof If choice) {
      Label join = new Label();
      Label otherwise = test(choice);
      boolean tested = reached;
      t(choice.yes());
      boolean joins = reached;
      emit("jump", "", join, e.place());
      resume(otherwise, tested);
      t(choice.no());
      resume(join, reached || joins);
    } else if (e instanceof Begin begin) {
      for (Expression part : begin.parts()) {
        t(part);
      }
    } else if (e instanceof Call call && primop(call) == null) {
      Label back = new Label();
      emit("save", "", back, e.place());
      invoke(call);
      resume(back, true);
    } else {
      simple(e);
    }
  }

  /** The compiler for tail position. */
  private void e(Expression e) {
    if (!reached) {
      return;
    }
    note("e", e);
    if (e instanceof If choice) {
      Label otherwise = test(choice);
      boolean tested = reached;
      e(choice.yes());
      resume(otherwise, tested);
      e(choice.no());
    } else if (e instanceof Begin begin) {
      int last = begin.parts().size() - 1;
      for (Expression part : begin.parts().subList(0, last)) {
        t(part);
      }
      e(begin.parts().get(last));
    } else if (e instanceof Call call && primop(call) == null) {
      invoke(call);
    } else {
      simple(e);
      end("restore", e.place());
    }
  }

  /** The forms on which t and e agree. */
  private void simple(Expression e) {
    if (e instanceof Constant constant) {
      emit("const", constant.spelling(), null, e.place());
    } else if (e instanceof Reference reference) {
      access(
          reference.binding() instanceof Global ? "fetch" : "const",
          "lexical",
          reference.binding(),
          e.place());
    } else if (e instanceof Assignment set) {
      t(set.value());
      if (set.binding() instanceof Primitive) {
        end("illegal", e.place());
      } else {
        access("set", "setlex", set.binding(), e.place());
      }
    } else if (e instanceof Lambda lambda) {
      lambda(lambda);
    } else {
      p((Call) e);
    }
  }

  private void lambda(Lambda lambda) {
    Listing.Block outer = block;
    Listing.Block body = listing.newBlock();
    emit("lambda", lambda.rib().size + ",", body.next(), lambda.place());
    levels.put(lambda.rib(), ++level);
    block = body;
    e(lambda.body());
    block = outer;
    level--;
    reached = true;
  }

  private Label test(If choice) {
    Label otherwise = new Label();
    t(choice.test());
    emit("branchf", "", otherwise, choice.place());
    return otherwise;
  }

  private void invoke(Call call) {
    eStar(call.operands());
    t(call.operator());
    end("invoke", call.place());
  }

  private void eStar(List<Expression> operands) {
    for (int i = operands.size() - 1; i >= 0; i--) {
      t(operands.get(i));
      emit("push", "", null, operands.get(i).place());
    }
  }

  private void p(Call call) {
    List<Expression> operands = call.operands();
    eStar(operands.subList(1, operands.size()));
    t(operands.get(0));
    emit(
        "op" + operands.size(),
        Objects.requireNonNull(primop(call)).spelling(),
        null,
        call.place());
  }

  private static @Nullable Primitive primop(Call call) {
    return !call.operands().isEmpty()
            && call.operator() instanceof Reference operator
            && operator.binding() instanceof Primitive primitive
        ? primitive
        : null;
  }

  private void access(String byName, String byAddress, Binding binding, Place place) {
    List<Integer> address = address(binding);
    if (address.isEmpty()) {
      emit(byName, binding.spelling(), null, place);
    } else if (reached) {
      block.add(byAddress, address.get(0) + "," + address.get(1), null, binding.spelling(), place);
    }
  }

  private List<Integer> address(Binding binding) {
    return binding instanceof Local local
        ? List.of(level - Objects.requireNonNull(levels.get(local.rib())), local.index())
        : List.of();
  }

  private void emit(String mnemonic, String operand, @Nullable Label target, Place place) {
    if (reached) {
      block.add(mnemonic, operand, target, "", place);
    }
  }

  /** An instruction that has no continuation. */
  private void end(String mnemonic, Place place) {
    emit(mnemonic, "", null, place);
    reached = false;
  }

  private void resume(Label label, boolean isReached) {
    block.place(label);
    reached = isReached;
  }

  private void note(String function, Expression e) {
    List<Integer> address = List.of();
    String form;
    if (e instanceof Reference reference) {
      address = address(reference.binding());
      form =
          reference.binding() instanceof Global
              ? "global"
              : address.isEmpty() ? "primitive" : "lexical";
    } else if (e instanceof Assignment set) {
      address = address(set.binding());
      form = "set!";
    } else if (e instanceof Call call) {
      form = primop(call) == null ? "call" : "primop";
    } else if (e instanceof If || e instanceof Begin) {
      form = e instanceof If ? "if" : "begin";
    } else {
      form = e instanceof Lambda ? "lambda" : "constant";
    }
    equations.add(new Equation(function, form, block.next(), address));
  }
}
