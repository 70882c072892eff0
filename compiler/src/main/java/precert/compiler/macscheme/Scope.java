package precert.compiler.macscheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.macscheme.Expression.Binding;
import precert.compiler.macscheme.Expression.Global;
import precert.compiler.macscheme.Expression.Lambda;
import precert.compiler.macscheme.Expression.Local;
import precert.grammar.macscheme.Datum;
import precert.grammar.macscheme.Datum.Atom;
import precert.grammar.macscheme.Datum.Place;

/** What each name means at the point that expansion has reached. */
final class Scope {
  private final Sources sources;
  private final Map<String, Local> locals = new HashMap<>();
  private final Set<String> defined = new HashSet<>();
  private final Set<String> assigned = new HashSet<>();
  private final Map<String, Place> firstReads = new LinkedHashMap<>();

  Scope(Sources sources) {
    this.sources = sources;
  }

  void define(String global) {
    defined.add(global);
  }

  /** The keyword at the head of a list, if no binding hides it. */
  @Nullable Keyword head(Datum datum) {
    return datum instanceof Datum.Form form
            && !form.items().isEmpty()
            && form.items().get(0) instanceof Atom atom
        ? keyword(atom.spelling())
        : null;
  }

  private @Nullable Keyword keyword(String name) {
    return locals.containsKey(name) || defined.contains(name) ? null : Keyword.named(name);
  }

  Binding read(Atom name) {
    Binding binding = lookUp(name);
    if (binding instanceof Global) {
      firstReads.putIfAbsent(name.spelling(), name.place());
    }
    return binding;
  }

  Binding write(Atom name) {
    Binding binding = lookUp(name);
    if (binding instanceof Global) {
      assigned.add(name.spelling());
    }
    return binding;
  }

  private Binding lookUp(Atom atom) {
    String name = atom.spelling();
    if (keyword(name) != null) {
      throw sources.error(atom.place(), Diagnostic.MISPLACED_KEYWORD, name);
    }
    Local local = locals.get(name);
    if (local != null) {
      return local;
    }
    Primitive primitive = Primitive.named(name);
    return primitive == null || defined.contains(name) ? new Global(name) : primitive;
  }

  /** A lambda whose body is expanded with its parameters in scope. */
  Lambda lambda(List<Atom> parameters, Supplier<Expression> body, Place place) {
    Expression.Rib rib = new Expression.Rib(parameters.size());
    List<Local> hidden = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Atom name = parameters.get(i);
      Local outer = locals.put(name.spelling(), new Local(name.spelling(), rib, i));
      if (outer != null && outer.rib().equals(rib)) {
        throw sources.error(name.place(), Diagnostic.BOUND_TWICE, name.spelling());
      } else if (outer != null) {
        hidden.add(outer);
      }
    }
    Lambda lambda = new Lambda(rib, body.get(), place);
    parameters.forEach(name -> locals.remove(name.spelling()));
    hidden.forEach(outer -> locals.put(outer.spelling(), outer));
    return lambda;
  }

  /** Refuses a global that is read somewhere and set nowhere. */
  void requireBound() {
    firstReads.forEach(
        (name, place) -> {
          if (!assigned.contains(name)) {
            throw sources.error(place, Diagnostic.UNBOUND, name);
          }
        });
  }
}
