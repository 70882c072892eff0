package precert.scheme48;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an identifier means. */
sealed interface Binding {
  final class Variable implements Binding {
    final String name;
    final Place place;
    final @Nullable Cell global;

    /** Whether there is a {@code set!} of it anywhere. */
    boolean isAssigned;

    Variable(String name, Place place, boolean isGlobal) {
      this.name = name;
      this.place = place;
      this.global = isGlobal ? new Cell(this, Value.Special.UNDEFINED, null) : null;
    }
  }

  /** A macro, with the scope of its definition. */
  record Macro(Transformer transformer, Scope scope) implements Binding {}

  /** Rewrites one use of a macro. */
  interface Transformer {
    Value transform(Value.Pair form, MacroUse use);
  }

  enum Keyword implements Binding {
    BEGIN,
    CASE,
    DEFINE,
    DEFINE_INTEGRABLE,
    DEFINE_RECORD_TYPE,
    DEFINE_SYNTAX,
    EXTERNAL,
    IF,
    LAMBDA,
    LET,
    LET_SYNTAX,
    LETREC,
    LETREC_SYNTAX,
    OR,
    QUOTE,
    SET,
    STRUCTURE_REF,
    SYNTAX_RULES;

    String spelling() {
      return this == SET ? "set!" : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
