package precert.checker.arith;

import static precert.checker.refusal.Rejection.require;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import precert.checker.arith.Symbols.Operator;
import precert.checker.arith.Symbols.Term;
import precert.checker.refusal.Place;
import precert.checker.refusal.Rejection;
import precert.checker.text.Fact;

/** The accumulator machine on symbols: the paper's equations 3.11 and 3.12. */
public final class SymbolicMachine {
  private final Expression source;
  private final Symbols symbols;
  private final Map<String, Integer> map;
  private final long t;
  private final Consumer<Fact> facts;
  private final Map<Long, String> owners = new HashMap<>();
  private final Map<Long, Term> initial = new HashMap<>();
  private final SortedMap<Long, Term> stored = new TreeMap<>();
  private Term ac;

  /** The most general state with {@code c(loc(v), η) = c(v, ξ)}, if every ξ has one. */
  public SymbolicMachine(Expression source, Map<String, Integer> map, int t, Consumer<Fact> facts) {
    this.source = source;
    this.symbols = source.symbols;
    this.map = map;
    this.t = t;
    this.facts = facts;
    Rejection.requireEqual("the variables", source.variables, map.keySet());
    map.forEach(
        (name, register) -> {
          require(register < t, "the register of " + name + " is not below t");
          String other = owners.put((long) register, name);
          require(other == null, other + " and " + name + " share a register");
          List<String> conditions = List.of("below t = " + t, "no other variable's");
          facts.accept(
              new Fact("loc", Optional.empty(), name + " is in register " + register, conditions));
        });
    ac = symbols.leaf("c(ac)");
  }

  /** Requires {@code outcome(code, η) =t a(ac, value(e, ξ), η)}, and counts the instructions. */
  public int prove(String code) {
    require(code.endsWith("\n"), "the code does not end in a line feed");
    int line = 0;
    for (int start = 0, end; start < code.length(); start = end + 1) {
      end = code.indexOf('\n', start);
      line++;
      try {
        step(code.substring(start, end));
      } catch (Rejection rejection) {
        throw rejection.at(new Place.CodeLine(line));
      }
    }
    if (ac != source.value) {
      throw new Rejection(Symbols.difference("ac is not the source's value", source.value, ac));
    }
    stored
        .headMap(t)
        .forEach(
            (register, term) ->
                require(term == initial(register), "register " + register + ", below t, changes"));
    List<String> conditions = List.of("no register below t = " + t + " changes");
    facts.accept(new Fact("theorem 1", Optional.empty(), "ac = " + Symbols.show(ac), conditions));
    return line;
  }

  private void step(String instruction) {
    symbols.budget.spend(1);
    String[] words = instruction.split(" ", 2);
    require(words.length == 2, "an instruction needs an operand");
    String operand = singleSpaced(words[1]);
    switch (words[0]) {
      case "li" -> {
        require(Expression.isInteger(operand), "li needs an integer");
        ac = symbols.leaf(operand);
      }
      case "load" -> ac = contents(register(operand));
      case "sto" -> stored.put(register(operand), ac);
      case "add" -> ac = symbols.apply(Operator.SUM, contents(register(operand)), ac);
      case "mul" -> ac = symbols.apply(Operator.PRODUCT, contents(register(operand)), ac);
      default -> throw new Rejection("unknown instruction " + words[0]);
    }
  }

  private static String singleSpaced(String text) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) != ' ' || (i > 0 && text.charAt(i - 1) != ' ')) {
        kept.append(text.charAt(i));
      }
    }
    return kept.toString();
  }

  private long register(String operand) {
    Integer variable = map.get(operand);
    if (operand.equals("t")) {
      return t;
    } else if (variable != null) {
      return variable;
    }
    boolean temporary = operand.startsWith("t + ");
    String number = operand.substring(temporary ? "t + ".length() : 0);
    boolean natural = Expression.isInteger(number) && !number.startsWith("-");
    require(natural && number.length() <= 9, operand + " is not a register");
    return (temporary ? t : 0) + Long.parseLong(number);
  }

  private Term contents(long register) {
    Term term = stored.get(register);
    return term == null ? initial(register) : term;
  }

  /** Each is looked up once, since a variable's name may be long. */
  private Term initial(long register) {
    return initial.computeIfAbsent(
        register, it -> symbols.leaf(owners.getOrDefault(it, "c(" + it + ")")));
  }
}
