package precert.checker.prescheme.term;

import java.util.List;
import java.util.Locale;

/** A type of docs/format/pal.md. */
public sealed interface Type {
  /** The most that the text of one type may have. */
  int MAX_CHARACTERS = 100_000;

  /** A verdict is printed on its caller's stack, which has no room for the deepest types. */
  int SHOWN_CHARACTERS = 1000;

  default boolean isPointer() {
    boolean base = this == Base.STRING || this == Base.PORT || this == Base.POINTER;
    return base || this instanceof Vector || this instanceof Record;
  }

  /** The types without parts. The last two are open, and no variable may have them. */
  enum Base implements Type {
    INT,
    CHR,
    BOOL,
    STRING,
    PORT,
    POINTER,
    ANY;

    @Override
    public String toString() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
  }

  record Vector(Type element) implements Type {
    public static final Vector ADDR = new Vector(Base.INT);

    @Override
    public String toString() {
      return Printer.print(this, SHOWN_CHARACTERS);
    }
  }

  @SuppressWarnings("JavaLangClash") // It is the format's word.
  record Record(String name) implements Type {
    @Override
    public String toString() {
      return Printer.print(this, SHOWN_CHARACTERS);
    }
  }

  record Values(List<Type> parts) implements Type {
    @Override
    public String toString() {
      return Printer.print(this, SHOWN_CHARACTERS);
    }
  }

  record Procedure(List<Type> parameters, Type result) implements Type {
    @Override
    public String toString() {
      return Printer.print(this, SHOWN_CHARACTERS);
    }
  }
}
