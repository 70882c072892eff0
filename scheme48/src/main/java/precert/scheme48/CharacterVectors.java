package precert.scheme48;

import static precert.scheme48.Datum.Form.after;
import static precert.scheme48.Shape.procedure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import precert.scheme48.Datum.Form;
import precert.scheme48.Datum.Name;

/**
 * In Scheme 48 a string and a vector of characters are one type; in the core, one has bytes and the
 * other words. This finds the vectors that meet strings, and makes them strings throughout.
 *
 * <p>It follows values by unification, and confuses the uses of a polymorphic procedure. That can
 * cause a type error but never a wrong run, since the core's types keep the two kinds apart.
 */
final class CharacterVectors {
  private final Budget budget;
  private final Map<String, Shape> variables = new HashMap<>();
  private final IdentityHashMap<Name, Shape> vectorsUsedAt = new IdentityHashMap<>();

  /** The name in this program of the built-in procedure that makes a vector. */
  private final String vectorMaker;

  CharacterVectors(List<Datum> program, String vectorMaker, Budget budget) {
    this.vectorMaker = vectorMaker;
    this.budget = budget;
    body(program);
  }

  /** A form in which each operation on such a vector is the same one on a string. */
  Datum rewritten(Datum datum, Function<Place, Datum> stringMaker) {
    if (datum instanceof Form form) {
      List<Datum> items = new ArrayList<>();
      for (Datum item : form.items()) {
        items.add(rewritten(item, stringMaker));
      }
      return new Form(items, form.place());
    } else if (datum instanceof Name name
        && vectorsUsedAt.getOrDefault(name, new Shape()).mustBeString()) {
      return switch (name.text()) {
        case "vector-ref" -> new Name("string-ref", name.place());
        case "vector-set!" -> new Name("string-set!", name.place());
        default -> stringMaker.apply(name.place());
      };
    }
    return datum;
  }

  private Shape shape(Datum datum) {
    if (datum instanceof Form form) {
      budget.enter();
      return budget.leave(compound(form.items().get(0), after(form, 1)));
    } else if (datum instanceof Name name) {
      return reference(name);
    }
    return datum instanceof Datum.Text
        ? Shape.string()
        : datum instanceof Datum.Chr ? new Shape() : Shape.word();
  }

  private Shape compound(Datum head, List<Datum> rest) {
    return switch (head instanceof Name name ? name.text() : "") {
      case "define", "set!" -> assign(rest.get(0), rest.get(1));
      case "define-record-type" -> new Shape();
      case "lambda" -> lambda(after(rest.get(0), 0), rest.get(1));
      case "begin" -> body(rest);
      case "or" ->
          shapes(rest).stream().reduce(Shape.word(), (all, test) -> all.merge(test, budget));
      case "if" -> branches(rest.get(0), rest.subList(1, rest.size()));
      case "case" -> branches(rest.get(0), column(rest.subList(1, rest.size()), 1));
      case "let", "letrec" ->
          let(
              after(rest.get(0), 0),
              rest.subList(1, rest.size()),
              ((Name) head).text().equals("letrec"));
      case "receive" -> call(lambda(after(rest.get(0), 0), rest.get(2)), shape(rest.get(1)));
      default -> call(shape(head), Shape.tuple(shapes(rest)));
    };
  }

  private Shape reference(Name name) {
    Shape any = new Shape();
    return switch (name.text().equals(vectorMaker) ? "make-vector" : name.text()) {
      case "vector-ref" -> procedure(any, List.of(vectorAt(name, any)));
      case "vector-set!" -> procedure(new Shape(), List.of(vectorAt(name, any), new Shape(), any));
      case "make-vector" -> procedure(vectorAt(name, any), List.of(new Shape(), any));
      case "string-ref",
          "string-set!",
          "string-length",
          "write-string",
          "open-input-file",
          "open-output-file" ->
          procedure(any, List.of(Shape.string()));
      case "make-string", "addr->string" -> procedure(Shape.string(), List.of());
      case "arguments" -> procedure(Shape.vector(Shape.string()), List.of());
      case "+", "-", "*", "null-pointer" -> procedure(Shape.word(), List.of());
      case "eq?" -> procedure(Shape.word(), List.of(any, any));
      case "values" -> procedure(any.part(Shape.OPERANDS), List.of()).merge(any, budget);
      default -> variables.getOrDefault(name.text(), any);
    };
  }

  private Shape vectorAt(Name use, Shape element) {
    return vectorsUsedAt
        .computeIfAbsent(use, key -> new Shape())
        .merge(Shape.vector(element), budget);
  }

  /** Forms that run in turn, with all that they define in scope. */
  private Shape body(List<Datum> forms) {
    List<Datum> names = new ArrayList<>();
    for (Datum datum : forms) {
      if (datum instanceof Form form && form.isHeadedBy("define")) {
        names.add(
            form.items().get(1) instanceof Form header
                ? header.items().get(0)
                : form.items().get(1));
      } else if (datum instanceof Form form && form.isHeadedBy("define-record-type")) {
        declare(form.items().get(3), after(form, 4));
      }
    }
    return within(names, () -> shapes(forms).get(forms.size() - 1));
  }

  private Shape assign(Datum target, Datum value) {
    if (target instanceof Form header) {
      shape(header.items().get(0)).merge(lambda(after(header, 1), value), budget);
    } else {
      shape(target).merge(shape(value), budget);
    }
    return new Shape();
  }

  private Shape lambda(List<Datum> parameters, Datum body) {
    return within(parameters, () -> procedure(shape(body), shapes(parameters)));
  }

  private Shape let(List<Datum> bindings, List<Datum> body, boolean isRecursive) {
    List<Shape> outside = isRecursive ? List.of() : shapes(column(bindings, 1));
    return within(
        column(bindings, 0),
        () -> {
          Shape values = Shape.tuple(isRecursive ? shapes(column(bindings, 1)) : outside);
          values.merge(Shape.tuple(shapes(column(bindings, 0))), budget);
          return body(body);
        });
  }

  private Shape within(List<Datum> names, Supplier<Shape> scope) {
    Map<String, Shape> hidden = new HashMap<>();
    names.forEach(name -> hidden.put(text(name), variables.put(text(name), new Shape())));
    Shape result = scope.get();
    hidden.forEach((name, outer) -> variables.compute(name, (key, inner) -> outer));
    return result;
  }

  private Shape branches(Datum test, List<Datum> branches) {
    shape(test);
    // The unspecified value is written (if #f #f), and is of any type.
    return test instanceof Datum.Bool
        ? new Shape()
        : shapes(branches).stream().reduce(new Shape(), (all, one) -> all.merge(one, budget));
  }

  private Shape call(Shape procedure, Shape operands) {
    procedure.part(Shape.OPERANDS).merge(operands, budget);
    return procedure.part(Shape.RESULT);
  }

  private void declare(Datum maker, List<Datum> fields) {
    Map<String, Shape> types = new HashMap<>();
    for (Datum field : fields) {
      List<Datum> parts = after(field, 0);
      Shape type = type(parts.get(1));
      types.put(text(parts.get(0)), type);
      variables.put(text(parts.get(2)), procedure(type, List.of()));
      after(field, 3)
          .forEach(
              setter ->
                  variables.put(text(setter), procedure(new Shape(), List.of(new Shape(), type))));
    }
    List<Shape> operands =
        after(maker, 1).stream()
            .map(field -> types.getOrDefault(text(field), new Shape()))
            .toList();
    variables.put(text(after(maker, 0).get(0)), procedure(Shape.word(), operands));
  }

  private static Shape type(Datum type) {
    if (type instanceof Form form) {
      return form.isHeadedBy("^") ? Shape.vector(type(form.items().get(1))) : new Shape();
    }
    return text(type).equals("string")
        ? Shape.string()
        : text(type).equals("char") ? new Shape() : Shape.word();
  }

  private List<Shape> shapes(List<Datum> forms) {
    List<Shape> shapes = new ArrayList<>();
    for (Datum form : forms) {
      shapes.add(shape(form));
    }
    return shapes;
  }

  private static List<Datum> column(List<Datum> rows, int index) {
    return rows.stream().map(row -> ((Form) row).items().get(index)).toList();
  }

  private static String text(Datum name) {
    return ((Name) name).text();
  }
}
