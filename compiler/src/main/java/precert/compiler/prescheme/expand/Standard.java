package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Primitive;
import precert.grammar.prescheme.Datum;

/** A standard procedure: the primitive and the templates of one name. */
final class Standard implements Meaning {
  private static final Set<String> ASSOCIATING =
      Set.of("+", "-", "*", "min", "max", "bitwise-and", "bitwise-ior", "bitwise-xor");
  private static final Pattern COMPARING = Pattern.compile("[<>]=?|=|char([<>]=?|=)\\??");

  record Template(List<String> parameters, Datum body) {}

  final String name;
  @Nullable Primitive primitive;
  final TreeMap<Integer, Template> templates = new TreeMap<>();

  Standard(String name) {
    this.name = name;
  }

  boolean associates() {
    return ASSOCIATING.contains(name);
  }

  boolean compares() {
    return COMPARING.matcher(name).matches();
  }

  /** How many operands it takes when it is used as a value. */
  int arityAsValue() {
    if (primitive != null) {
      return primitive.arity();
    }
    return associates() ? 2 : templates.firstKey();
  }

  /** How many operands it takes, in words. */
  String arities() {
    TreeSet<Integer> counts = new TreeSet<>(templates.keySet());
    if (primitive != null) {
      counts.add(primitive.arity());
    }
    if (associates() || compares()) {
      return counts.first() + " or more operands";
    }
    if (counts.size() == 1) {
      return Diagnostic.operands(counts.first());
    }
    List<String> words = new ArrayList<>();
    for (int count : counts) {
      words.add(Integer.toString(count));
    }
    return String.join(" or ", words) + " operands";
  }
}
