package precert.scheme48;

import static precert.scheme48.Datum.Form.after;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Datum.Form;
import precert.scheme48.Datum.Name;

/**
 * In C, booleans and characters are integers, so {@code main} may give one. This looks for that in
 * its tail positions. Branches have one type, so the first whose type is plain settles it. A wrong
 * answer could cause only a type error.
 */
final class ExitStatus {
  private enum Type {
    BOOLEAN,
    CHARACTER,
    UNKNOWN
  }

  /** For each name, what it is bound to. A constant stands for any value of its type. */
  private record Scope(Map<String, Datum> meanings, @Nullable Scope outer) {
    void bind(Datum name, Datum meaning) {
      meanings.put(((Name) name).text(), meaning);
    }
  }

  private final Budget budget;
  private final Set<Datum> followed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Scope globals = new Scope(new HashMap<>(), null);

  ExitStatus(List<Datum> program, Budget budget) {
    this.budget = budget;
    program.forEach(form -> define(form, globals));
  }

  /** The call of {@code main}, made to give an integer. */
  Datum of(Datum call) {
    Place place = call.place();
    return switch (type(call, globals)) {
      case BOOLEAN -> Form.of("if", place, call, new Datum.Int(1, place), new Datum.Int(0, place));
      case CHARACTER -> Form.of("char->integer", place, call);
      case UNKNOWN -> call;
    };
  }

  private static void define(Datum datum, Scope scope) {
    Place place = datum.place();
    if (datum instanceof Form form && form.isHeadedBy("define")) {
      if (item(form, 1) instanceof Form header) {
        Form parameters = new Form(after(header, 1), place);
        scope.bind(item(header, 0), Form.of("lambda", place, parameters, item(form, 2)));
      } else {
        scope.bind(item(form, 1), item(form, 2));
      }
    } else if (datum instanceof Form form && form.isHeadedBy("define-record-type")) {
      for (Datum field : after(form, 4)) {
        String type = item(field, 1) instanceof Name name ? name.text() : "";
        if (type.equals("boolean")) {
          scope.bind(item(field, 2), new Datum.Bool(true, place));
        } else if (type.equals("char")) {
          scope.bind(item(field, 2), new Datum.Chr(0, place));
        }
      }
    }
  }

  /** The type of a value, or of what a procedure gives. */
  private Type type(Datum datum, Scope scope) {
    budget.spend(1);
    if (datum instanceof Name name) {
      return named(name.text(), scope);
    } else if (datum instanceof Form form) {
      budget.enter();
      return budget.leave(compound(form, scope));
    }
    return datum instanceof Datum.Bool
        ? Type.BOOLEAN
        : datum instanceof Datum.Chr ? Type.CHARACTER : Type.UNKNOWN;
  }

  private Type named(String name, Scope scope) {
    for (Scope next = scope; next != null; next = next.outer()) {
      budget.spend(1);
      Datum meaning = next.meanings().get(name);
      if (meaning != null) {
        budget.enter();
        return budget.leave(followed.add(meaning) ? type(meaning, next) : Type.UNKNOWN);
      }
    }
    return switch (name) {
      case "or",
          "not",
          "eq?",
          "=",
          "<",
          ">",
          "<=",
          ">=",
          "char=?",
          "char<?",
          "addr<",
          "null-pointer?" ->
          Type.BOOLEAN;
      case "integer->char", "string-ref" -> Type.CHARACTER;
      default -> Type.UNKNOWN;
    };
  }

  private Type compound(Form form, Scope scope) {
    Datum last = item(form, form.items().size() - 1);
    Scope inner = new Scope(new HashMap<>(), scope);
    return switch (item(form, 0) instanceof Name head ? head.text() : "") {
      case "begin" -> type(last, scope);
      case "if" -> form.items().size() == 4 ? common(after(form, 2), scope) : Type.UNKNOWN;
      case "case" -> common(after(form, 2).stream().map(arm -> item(arm, 1)).toList(), scope);
      case "lambda", "receive" -> {
        after(item(form, 1), 0).forEach(name -> inner.bind(name, new Datum.Int(0, name.place())));
        yield type(last, inner);
      }
      case "let", "letrec" -> {
        after(item(form, 1), 0).forEach(pair -> inner.bind(item(pair, 0), item(pair, 1)));
        after(form, 2).forEach(step -> define(step, inner));
        yield type(last, inner);
      }
      default -> type(item(form, 0), scope);
    };
  }

  private Type common(List<Datum> branches, Scope scope) {
    for (Datum branch : branches) {
      Type type = type(branch, scope);
      if (type != Type.UNKNOWN) {
        return type;
      }
    }
    return Type.UNKNOWN;
  }

  private static Datum item(Datum form, int index) {
    return ((Form) form).items().get(index);
  }
}
