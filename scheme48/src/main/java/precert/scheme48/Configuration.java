package precert.scheme48;

import static precert.scheme48.Syntax.ANY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The structures and interfaces that configuration files define. They may come in any order, a
 * later definition replaces an earlier one, and a structure is loaded only when it is opened.
 */
final class Configuration {
  /** A structure is a view of a body, through an interface. */
  record Structure(Syntax name, Syntax exports, StructureBody body) {}

  final Load load;

  /** The built-in structures, or null if these are they. */
  final @Nullable Configuration builtIn;

  private final Map<String, Structure> structures = new LinkedHashMap<>();

  /** The interfaces, and the names for modified structures. */
  private final Map<String, Syntax> abbreviations = new HashMap<>();

  private final Map<String, SyntaxRules> macros = new HashMap<>();
  private List<Structure> last = List.of();

  Configuration(Load load, @Nullable Configuration builtIn) {
    this.load = load;
    this.builtIn = builtIn;
  }

  /** Takes in a configuration file's forms. */
  void define(List<Syntax> forms) {
    for (Syntax written : forms) {
      Syntax form = rewritten(written);
      switch (form.head()) {
        case "begin" -> {
          load.budget.enter();
          define(form.rest());
          load.budget.leave(form);
        }
        case "define-syntax" -> {
          List<Syntax> items = form.items(3, 3, "(define-syntax NAME (syntax-rules ...))");
          if (!items.get(2).head().equals("syntax-rules")) {
            throw items.get(2).error("a macro of a configuration file must be syntax-rules");
          }
          macros.put(items.get(1).name(), new SyntaxRules(items.get(2)));
        }
        case "define", "define-interface" -> {
          List<Syntax> items = form.items(3, 3, "(" + form.head() + " NAME (export NAME ...))");
          structures.remove(items.get(1).name());
          abbreviations.put(items.get(1).name(), items.get(2));
        }
        case "define-structure" -> {
          List<Syntax> items = form.items(3, ANY, "(define-structure NAME INTERFACE CLAUSE ...)");
          defineViews(List.of(items.subList(1, 3)), items.subList(3, items.size()));
        }
        case "define-structures" -> {
          List<Syntax> items =
              form.items(2, ANY, "(define-structures ((NAME INTERFACE) ...) CLAUSE ...)");
          List<Syntax> views = items.get(1).items(1, ANY, "((NAME INTERFACE) ...)");
          defineViews(
              views.stream().map(view -> view.items(2, 2, "(NAME INTERFACE)")).toList(),
              items.subList(2, items.size()));
        }
        default ->
            throw form.error(
                "a configuration file holds only define-structure, define-structures, define-interface and define");
      }
    }
  }

  /** Expands the macros that define structures. These have no hygiene to keep. */
  private Syntax rewritten(Syntax written) {
    Syntax form = written;
    for (SyntaxRules macro = macros.get(form.head());
        macro != null;
        macro = macros.get(form.head())) {
      Scope empty = new Scope(new StructureBody(form, List.of(), this), load.budget);
      MacroUse use = new MacroUse(form.head(), form.place(), empty, empty);
      load.budget.blame("the expansion of the macro " + use.name, use.place);
      form = form.part(form.part(macro.transform((Value.Pair) form.value(), use)).quoted());
    }
    return form;
  }

  private void defineViews(List<List<Syntax>> views, List<Syntax> clauses) {
    StructureBody body = new StructureBody(views.get(0).get(0), clauses, this);
    last = views.stream().map(view -> new Structure(view.get(0), view.get(1), body)).toList();
    last.forEach(structure -> structures.put(structure.name().name(), structure));
  }

  /** The files that the last structure needs, or else those that any does. */
  List<FileName> files(boolean isOfProgram) {
    List<FileName> files = new ArrayList<>();
    Set<StructureBody> seen = new HashSet<>();
    (isOfProgram ? last : structures.values())
        .forEach(structure -> structure.body().findFiles(seen, files));
    return files;
  }

  /** The body that a structure is a view of, if one of these configuration files defines it. */
  @Nullable StructureBody body(Syntax structure) {
    Syntax name = structure;
    while (name.value() instanceof Value.Pair
        || (!structures.containsKey(name.name()) && abbreviations.containsKey(name.name()))) {
      load.budget.spend(Budget.OBJECT);
      name =
          name.value() instanceof Value.Pair
              ? name.items(2, ANY, "(modify STRUCTURE COMMAND ...)").get(1)
              : abbreviation(name);
    }
    Structure found = structures.get(name.name());
    return found == null ? null : found.body();
  }

  /** Loads the last structure, and gives its {@code main}. */
  Cell main() {
    for (Structure structure : last) {
      if (names(structure.exports()).contains("main")) {
        if (exports(structure, structure.name()).get("main") instanceof Binding.Variable main
            && main.global != null) {
          return main.global;
        }
        throw structure
            .name()
            .error(
                structure.name().name() + " exports main, but does not define it as a procedure");
      }
    }
    Place place = last.isEmpty() ? Place.NONE : last.get(0).name().place();
    throw new LoadError(place, "the last structure is the program, and must export main");
  }

  /** Loads a structure, and gives what it exports. */
  Map<String, Binding> open(Syntax structure) {
    load.budget.enter();
    Map<String, Binding> bindings =
        structure.value() instanceof Value.Pair ? modified(structure) : named(structure);
    load.budget.spend(8L * bindings.size());
    return load.budget.leave(bindings);
  }

  private Map<String, Binding> named(Syntax name) {
    Structure structure = structures.get(name.name());
    if (structure != null) {
      return exports(structure, name);
    } else if (abbreviations.containsKey(name.name())) {
      return open(abbreviation(name));
    } else if (builtIn == null && name.name().equals("%primitives")) {
      return load.primitives;
    } else if (builtIn != null && !name.name().startsWith("%")) {
      return builtIn.named(name);
    }
    throw name.error("there is no structure named " + name.name());
  }

  private Syntax abbreviation(Syntax name) {
    Syntax meaning = abbreviations.get(name.name());
    if (meaning == null) {
      throw name.error("there is no interface named " + name.name());
    }
    load.budget.blame("the definition of " + name.name(), name.place());
    return meaning;
  }

  /** A name that is exported but not defined is left out, and is an error where it is used. */
  private Map<String, Binding> exports(Structure structure, Syntax opener) {
    Scope scope = structure.body().load(opener);
    Map<String, Binding> bindings = new HashMap<>();
    for (String name : names(structure.exports())) {
      bindings.computeIfAbsent(name, key -> scope.lookup(new Value.Symbol(name, Place.NONE)));
    }
    return bindings;
  }

  /** The names in an interface. Their types are not checked. */
  private Set<String> names(Syntax exports) {
    load.budget.spend(Budget.OBJECT);
    load.budget.enter();
    Set<String> names = new LinkedHashSet<>();
    switch (exports.head()) {
      case "export" -> {
        for (Syntax item : exports.rest()) {
          Syntax typed = item.value() instanceof Value.Pair pair ? item.part(pair.car) : item;
          (typed.value() instanceof Value.Pair ? typed.items() : List.of(typed))
              .forEach(name -> names.add(name.name()));
        }
      }
      case "compound-interface" -> exports.rest().forEach(part -> names.addAll(names(part)));
      default -> names.addAll(names(abbreviation(exports)));
    }
    load.budget.spend(names.size());
    return load.budget.leave(names);
  }

  private Map<String, Binding> modified(Syntax form) {
    if (form.head().equals("subset")) {
      List<Syntax> items = form.items(3, 3, "(subset STRUCTURE (NAME ...))");
      return exposed(open(items.get(1)), items.get(2).items());
    } else if (form.head().equals("with-prefix")) {
      List<Syntax> items = form.items(3, 3, "(with-prefix STRUCTURE PREFIX)");
      return prefixed(open(items.get(1)), items.get(2));
    } else if (!form.head().equals("modify")) {
      throw form.error("a structure is a name, or a subset, modify or with-prefix of one");
    }
    List<Syntax> items = form.items(2, ANY, "(modify STRUCTURE COMMAND ...)");
    Map<String, Binding> bindings = open(items.get(1));
    for (int i = items.size() - 1; i >= 2; i--) {
      load.budget.spend(8L * bindings.size());
      bindings = command(items.get(i), bindings);
    }
    return bindings;
  }

  private Map<String, Binding> command(Syntax command, Map<String, Binding> before) {
    Map<String, Binding> after = new HashMap<>(before);
    switch (command.head()) {
      case "prefix" -> after = prefixed(before, command.items(2, 2, "(prefix PREFIX)").get(1));
      case "expose" -> after = exposed(before, command.rest());
      case "hide" -> after.keySet().removeAll(command.rest().stream().map(Syntax::name).toList());
      case "rename", "alias" -> {
        Map<String, Binding> added = new HashMap<>();
        for (Syntax pair : command.rest()) {
          List<Syntax> names = pair.items(2, 2, "(OLD NEW)");
          added.computeIfAbsent(names.get(1).name(), key -> before.get(names.get(0).name()));
          if (command.head().equals("rename")) {
            after.remove(names.get(0).name());
          }
        }
        after.putAll(added);
      }
      default -> throw command.error("modify takes prefix, expose, hide, rename and alias");
    }
    return after;
  }

  private static Map<String, Binding> exposed(Map<String, Binding> bindings, List<Syntax> names) {
    Map<String, Binding> exposed = new HashMap<>();
    names.forEach(name -> exposed.computeIfAbsent(name.name(), bindings::get));
    return exposed;
  }

  private Map<String, Binding> prefixed(Map<String, Binding> bindings, Syntax prefix) {
    Map<String, Binding> prefixed = new HashMap<>();
    bindings.forEach(
        (name, binding) -> prefixed.put(load.budget.newName(prefix.name() + name), binding));
    return prefixed;
  }

  /** The message for a name that a structure uses but cannot see. */
  String whyUnbound(String name, String user) {
    for (Structure structure : structures.values()) {
      String owner = structure.name().name();
      boolean isExported = !owner.startsWith("%") && names(structure.exports()).contains(name);
      if (isExported && structure.body().lacks(name)) {
        return name + " is exported by " + owner + ", which does not define it";
      } else if (isExported) {
        return name + " is not visible in " + user + ": it is exported by " + owner;
      }
    }
    for (Structure structure : structures.values()) {
      if (builtIn != null && structure.body().defines(name)) {
        return name
            + " is private to the structure "
            + structure.name().name()
            + ", which does not export it";
      }
    }
    return builtIn == null ? name + " is not defined" : builtIn.whyUnbound(name, user);
  }
}
