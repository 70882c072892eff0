package precert.tests.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.certificates.Prelude;
import precert.certificates.Proof;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.rewrite.Replay;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;

/** Has the checker replay a script. Nothing else in these tests touches the checker. */
public final class Replayer implements Function<Script, Script.Result> {
  /** No source can write {@code %result} around an operand with an effect, so a template does. */
  private static final String RESULT = "(define-standard (result e n k) (%result e n k))";

  private static final String VERSION_1 = Prelude.version1() + RESULT;
  private static final String VERSION_2 = Platform.LINUX.prelude() + RESULT;

  private static final int SITE_LINE = 2;
  private static final Pattern SITE = Pattern.compile("@(\\(|[^ ()]+)");
  private static final Pattern VARIABLE = Pattern.compile("[ (](?:x|y|\\*m\\*)\\.(\\d+)");

  @Override
  public Script.Result apply(Script script) {
    String source = SITE.matcher(script.source()).replaceFirst("\n$1\n");
    Expansion expansion = new Expansion(Certificate.VERSION, prelude(script), List.of(source));
    Replay replay = new Replay(expansion, 0);
    Random random = new Random(script.seed());
    Script.Result result = null;
    for (String text : script.steps()) {
      Term root = expansion.program.root();
      List<String> words = List.of(text.split(" "));
      Term at = site(root);
      List<Integer> arguments = new ArrayList<>();
      for (String word : words.subList(1, words.size())) {
        if (word.startsWith("/")) {
          for (String index : word.substring(1).split("/")) {
            at = at.children().get(Integer.parseInt(index));
          }
        } else {
          arguments.addAll(arguments(word, at, root, random));
        }
      }
      String rule = words.get(0);
      String pattern = at.toString();
      String before = root.toString();
      Term parent = at.parent();
      int place = parent.children().indexOf(at);
      try {
        replay.apply(
            new Proof.Step(
                rule, at.number(), arguments, Manual.conditions(rule), 1, at.position().line()));
      } catch (Rejection rejection) {
        return Script.Result.refused(rejection.getMessage());
      }
      List<Term> siblings = parent.children();
      String replacement = place < siblings.size() ? siblings.get(place).toString() : "";
      String after = expansion.program.root().toString();
      result = new Script.Result(pattern, replacement, before, after, "");
    }
    return result;
  }

  /**
   * Only the rules that use templates depend on the version, and version 1 is quicker to expand.
   */
  private static String prelude(Script script) {
    String last = script.steps().get(script.steps().size() - 1);
    boolean usesTemplate = last.startsWith("lower") || last.startsWith("divide-by-power");
    return usesTemplate && script.seed() % 2 != 0 ? VERSION_2 : VERSION_1;
  }

  /** The site has a line to itself, and what a step makes there has its position. */
  private static Term site(Term node) {
    if (node.position().file() == 1 && node.position().line() == SITE_LINE) {
      return node;
    }
    List<Term> children = node.children();
    for (int i = children.size() - 1; i >= 0; i--) {
      Term site = site(children.get(i));
      if (site != null) {
        return site;
      }
    }
    return null;
  }

  private static List<Integer> arguments(String word, Term at, Term root, Random random) {
    List<Term> ancestors = new ArrayList<>();
    for (Term node = at; node != root; node = node.parent()) {
      ancestors.add(node.parent());
    }
    return switch (word) {
      case "root" -> List.of(root.number());
      case "ancestor" -> List.of(ancestors.get(random.nextInt(ancestors.size())).number());
      case "variable" -> {
        String form = ancestors.get(Math.max(0, ancestors.size() - 2)).toString();
        List<Integer> variables =
            VARIABLE.matcher(form).results().map(it -> Integer.valueOf(it.group(1))).toList();
        yield variables.isEmpty()
            ? variables
            : List.of(variables.get(random.nextInt(variables.size())));
      }
      case "bindings" -> {
        Printed letrec = Printed.read(at.toString());
        yield (letrec.head().equals("letrec") ? letrec.get(1).items() : List.<Printed>of())
            .stream()
                .filter(binding -> random.nextBoolean())
                .map(binding -> Integer.valueOf(binding.head().replaceFirst(".*\\.", "")))
                .toList();
      }
      case "siblings" -> {
        List<Integer> siblings = new ArrayList<>();
        if (at.head() instanceof Variable it && it.kind == Variable.Kind.PROCEDURE) {
          for (Variable sibling : it.lambda().parent().bound()) {
            if (sibling == it || random.nextBoolean()) {
              siblings.add(sibling.number());
            }
          }
        }
        Collections.shuffle(siblings, random);
        yield siblings;
      }
      default -> List.of(Integer.valueOf(word));
    };
  }
}
