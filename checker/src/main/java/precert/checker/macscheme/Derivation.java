package precert.checker.macscheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import precert.certificates.Field;
import precert.checker.macscheme.Node.Expression;
import precert.checker.macscheme.Node.Form;
import precert.checker.macscheme.Node.Local;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Fact;

/**
 * The compiling functions, read as patterns. Each takes the place where an expression's code must
 * start, and gives the place where its continuation π must then be.
 */
public final class Derivation {
  /** One use of an equation. The address is empty unless it names a local variable. */
  public record Step(String function, String form, int at, List<Integer> address) {
    public static Step from(Field step) {
      step.only("function", "form", "at", "address");
      return new Step(
          step.get("function").text(),
          step.get("form").text(),
          step.get("at").number(),
          step.has("address") ? step.get("address").numbers() : List.of());
    }

    @Override
    public String toString() {
      return function + "[" + form + "] at " + at + (address.isEmpty() ? "" : " for " + address);
    }
  }

  /** The compile-time environment's entry: how many lambdas enclose a parameter, and its index. */
  private record Slot(int level, int index) {}

  private final Code code;
  private final Consumer<Fact> facts;
  private final Map<Local, Slot> slots = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private int level;

  private Derivation(Code code, Consumer<Fact> facts) {
    this.code = code;
    this.facts = facts;
  }

  /** Requires that the text is {@code e[program] ρ restore}, and counts its instructions. */
  public static int check(
      Node program, String text, List<Step> claimed, Budget budget, Consumer<Fact> facts) {
    Code code = new Code(text, budget);
    Derivation derivation = new Derivation(code, facts);
    derivation.derive(program, false, code.entry());
    int instructions = code.requireAllUsed();
    List<Step> steps = derivation.steps;
    for (int i = 0; i < Math.min(steps.size(), claimed.size()); i++) {
      if (!steps.get(i).equals(claimed.get(i))) {
        throw new Rejection("the equation", steps.get(i), claimed.get(i)).at("entry " + (i + 1));
      }
    }
    Rejection.requireEqual("the number of equations", steps.size(), claimed.size());
    return instructions;
  }

  /** {@code t[E] ρ π} if tidy, and otherwise {@code e[E] ρ restore}, which has no π to find. */
  private Optional<Integer> derive(Node node, boolean tidy, Optional<Integer> at) {
    if (at.isEmpty()) {
      return Optional.empty();
    }
    Expression e = node.is;
    boolean primop =
        e.form() == Form.CALL && node.part(0).is.form() == Form.PRIMITIVE && e.parts().size() > 1;
    note(e, tidy, primop, at.get());
    Optional<Integer> next =
        switch (e.form()) {
          case CONSTANT, PRIMITIVE -> code.expect(at, "const", e.text());
          case GLOBAL -> code.expect(at, "fetch", e.text());
          case LEXICAL -> code.expect(at, "lexical", spelledAddress(e));
          case SET -> store(e, derive(node.part(0), true, at));
          case LAMBDA -> lambda(node, at);
          case IF -> conditional(node, tidy, at);
          case BEGIN -> sequence(e.parts(), tidy, at);
          case CALL -> primop ? primop(node, at) : call(node, tidy, at);
        };
    return tidy ? next : last(next, "restore");
  }

  private Optional<Integer> store(Expression e, Optional<Integer> at) {
    return switch (e.target()) {
      case GLOBAL -> code.expect(at, "set", e.text());
      case LEXICAL -> code.expect(at, "setlex", spelledAddress(e));
      default -> last(at, "illegal");
    };
  }

  /** {@code lambda #I* (e[E] (extends ρ I*) restore) π} */
  private Optional<Integer> lambda(Node node, Optional<Integer> at) {
    List<Local> parameters = node.is.locals();
    Optional<Integer> next = code.expectLabel(at, "lambda", parameters.size() + ",");
    level++;
    for (int i = 0; i < parameters.size(); i++) {
      slots.put(parameters.get(i), new Slot(level, i));
    }
    derive(node.part(0), false, code.target(at, parameters.size() + ","));
    level--;
    return next;
  }

  /** {@code t[E0] ρ (if (f[E1] ρ π) (f[E2] ρ π))}, where f is t or e */
  private Optional<Integer> conditional(Node node, boolean tidy, Optional<Integer> at) {
    Optional<Integer> branch = derive(node.part(0), true, at);
    Optional<Integer> afterYes =
        derive(node.part(1), tidy, code.expectLabel(branch, "branchf", ""));
    Optional<Integer> afterNo = derive(node.part(2), tidy, code.target(branch, ""));
    if (afterYes.isPresent() && afterNo.isPresent() && !afterYes.equals(afterNo)) {
      throw new Rejection(
              "the arms go on at different lines, " + afterYes.get() + " and " + afterNo.get())
          .at(Code.where(branch.orElseThrow()));
    }
    return afterYes.or(() -> afterNo);
  }

  /** {@code t[E0] ρ (f[E1] ρ π)} */
  private Optional<Integer> sequence(List<Node> parts, boolean tidy, Optional<Integer> at) {
    Optional<Integer> next = at;
    for (int i = 0; i < parts.size(); i++) {
      next = derive(parts.get(i), tidy || i < parts.size() - 1, next);
    }
    return next;
  }

  /** {@code p[(I E E*)] ρ π = e*[E*] ρ (t[E] ρ (op n I π))} */
  private Optional<Integer> primop(Node node, Optional<Integer> at) {
    Optional<Integer> next = derive(node.part(1), true, operands(node, 2, at));
    return code.expect(next, "op" + (node.is.parts().size() - 1), node.part(0).is.text());
  }

  /** {@code e*[E*] ρ (t[E0] ρ invoke)}, which t puts inside {@code save _ π} */
  private Optional<Integer> call(Node node, boolean tidy, Optional<Integer> at) {
    Optional<Integer> start = tidy ? code.expectLabel(at, "save", "") : at;
    last(derive(node.part(0), true, operands(node, 1, start)), "invoke");
    return tidy ? code.target(at, "") : Optional.empty();
  }

  /** {@code e*[E* E] ρ π = t[E] ρ (push (e*[E*] ρ π))}, for a call's parts from the first on */
  private Optional<Integer> operands(Node call, int first, Optional<Integer> at) {
    Optional<Integer> next = at;
    for (int i = call.is.parts().size() - 1; i >= first; i--) {
      next = code.expect(derive(call.part(i), true, next), "push", "");
    }
    return next;
  }

  /** An instruction that takes no continuation. */
  private Optional<Integer> last(Optional<Integer> at, String mnemonic) {
    code.expect(at, mnemonic, "");
    return Optional.empty();
  }

  private List<Integer> address(Expression e) {
    Slot slot = Rejection.requireFound(slots.get(e.locals().get(0)), "a local is out of scope");
    return List.of(level - slot.level, slot.index);
  }

  private String spelledAddress(Expression e) {
    return address(e).get(0) + "," + address(e).get(1);
  }

  private void note(Expression e, boolean tidy, boolean primop, int at) {
    String form = e.form() == Form.SET ? "set!" : e.form().name().toLowerCase(Locale.ROOT);
    boolean local = e.target() == Form.LEXICAL;
    Step step =
        new Step(tidy ? "t" : "e", primop ? "primop" : form, at, local ? address(e) : List.of());
    steps.add(step);
    List<String> conditions = local ? List.of(e.text() + " is at " + spelledAddress(e)) : List.of();
    String rule = step.function + "[" + step.form + "]";
    facts.accept(
        new Fact(rule, Optional.of(e.position()), "starts at " + Code.where(at), conditions));
  }
}
