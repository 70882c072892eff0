package precert.compiler.prescheme.pure;

import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.TermPrinter;

/** A stackable value of the abstract machine. */
sealed interface Value {
  /** Immediate data. An address, a port and the unspecified value are the paper's quotations. */
  record Immediate(Sort sort, int bits) implements Value {
    @Override
    public String toString() {
      return switch (sort) {
        case INT -> "<int " + bits + ">";
        case BOOL -> "<bool " + TermPrinter.constant(sort, bits) + ">";
        case CHR -> "<char " + bits + ">";
        case STRING -> "<string " + bits + ">";
        case ANY -> "<quote #u>";
        case PORT, ADDR, POINTER, RESULTS -> "<quote " + bits + ">";
      };
    }
  }

  /**
   * A word out of a vector, which keeps no tags. The program's types say that it has the right one.
   */
  record Loaded(int bits) implements Value {
    @Override
    public String toString() {
      return "<word " + bits + ">";
    }
  }

  record HeapPointer(int location) implements Value {
    @Override
    public String toString() {
      return "<hptr " + location + ">";
    }
  }

  record Procedure(int point, Display environment) implements Value {
    @Override
    public String toString() {
      return "<proc @" + point + ">";
    }
  }

  record Environment(Display display) implements Value {
    @Override
    public String toString() {
      return "<env of " + display.size() + ">";
    }
  }
}
