package precert.compiler.prescheme.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.expand.Expander;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Reader;
import precert.grammar.prescheme.SyntaxError;

/** The memory map that a board's file gives. */
record Board(int rom, int romSize, int ram, int ramSize, String header) {
  static final int VECTOR_BYTES = 256;

  private static final int BUS = 1 << 24;
  private static final List<String> DEFINING =
      List.of("define", "define-integrable", "define-standard");
  private static final List<String> PROCEDURES =
      List.of(
          "(board-start)", "(board-read-byte)", "(board-write-byte byte)", "(board-stop status)");

  static Board read(Source file) {
    Definitions definitions = new Definitions(file);
    PROCEDURES.forEach(definitions::requireProcedure);
    Board board =
        new Board(
            definitions.number("board-rom-start"),
            definitions.number("board-rom-size"),
            definitions.number("board-ram-start"),
            definitions.number("board-ram-size"),
            definitions.text("board-header"));
    if (board.rom + board.romSize > BUS) {
      throw definitions.wrong("board-rom-size", "the ROM goes beyond the 68000's 16 MiB");
    } else if (board.ramEnd() > BUS) {
      throw definitions.wrong("board-ram-size", "the RAM goes beyond the 68000's 16 MiB");
    } else if (board.rom < board.ramEnd() && board.ram < board.rom + board.romSize) {
      throw definitions.wrong("board-ram-start", "the ROM and the RAM overlap");
    } else if (board.rom != 0 && board.ram != 0) {
      throw definitions.wrong("board-rom-start", "the vectors need ROM or RAM at address 0");
    }
    return board;
  }

  static Map<String, Integer> numbers(Source file) {
    Definitions definitions = new Definitions(file);
    Map<String, Integer> numbers = new HashMap<>();
    for (String name : definitions.forms.keySet()) {
      if (definitions.literal(name) instanceof Datum.Int number) {
        numbers.put(name, number.value());
      }
    }
    return numbers;
  }

  int ramEnd() {
    return ram + ramSize;
  }

  byte[] headerBytes() {
    return header.getBytes(UTF_8);
  }

  /** The file's top level, by the names that it defines. */
  private static final class Definitions {
    private final Source file;
    private final Map<String, Datum.Form> forms = new HashMap<>();

    Definitions(Source file) {
      this.file = file;
      Reader.Result read = Reader.read(file.text(), 0);
      if (!read.errors().isEmpty()) {
        SyntaxError error = read.errors().get(0);
        String words = error.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        throw new TargetException(file.name(), error.place().line(), words);
      }
      read.data().forEach(this::add);
      refuseFreeing(read.data());
    }

    /** Only the sources decide whether the allocator keeps what freeing needs. */
    private void refuseFreeing(List<Datum> data) {
      for (Datum datum : data) {
        if (datum instanceof Datum.Name name && name.text().equals("deallocate")) {
          throw new TargetException(file.name(), datum.place().line(), "a board cannot deallocate");
        } else if (datum instanceof Datum.Form form) {
          refuseFreeing(form.items());
        }
      }
    }

    private void add(Datum datum) {
      if (!(datum instanceof Datum.Form form && form.size() >= 3 && isDefining(form.get(0)))) {
        throw new TargetException(
            file.name(),
            datum.place().line(),
            "a board's file holds only definitions; put what must be done in (board-start)");
      }
      Datum head =
          form.get(1) instanceof Datum.Form call && call.size() > 0 ? call.get(0) : form.get(1);
      if (head instanceof Datum.Name name) {
        boolean isNew = forms.put(name.text(), form) == null;
        if (!isNew || Expander.isReserved(name.text())) {
          String fault = isNew ? " is reserved, so a board cannot define it" : " is defined twice";
          throw wrong(name.text(), name.text() + fault);
        }
      }
    }

    private static boolean isDefining(Datum word) {
      return word instanceof Datum.Name name && DEFINING.contains(name.text());
    }

    void requireProcedure(String shape) {
      List<String> words = List.of(shape.substring(1, shape.length() - 1).split(" "));
      Datum.Form form = forms.get(words.get(0));
      if (form == null
          || !(form.get(1) instanceof Datum.Form call && call.size() == words.size())) {
        throw wrong(words.get(0), "a board must have (define " + shape + " ...)");
      }
    }

    int number(String name) {
      if (!(literal(name) instanceof Datum.Int number)) {
        throw wrong(name, "a board must have (define " + name + " NUMBER)");
      } else if (number.value() < 0 || number.value() > BUS || number.value() % 4 != 0) {
        throw wrong(name, name + " must be a multiple of 4, up to #x1000000");
      }
      return number.value();
    }

    String text(String name) {
      if (literal(name) instanceof Datum.Text text) {
        return text.value();
      } else if (forms.containsKey(name)) {
        throw wrong(name, name + " must be a string");
      }
      return "";
    }

    private @Nullable Datum literal(String name) {
      Datum.Form form = forms.get(name);
      boolean isVariable =
          form != null
              && form.get(0) instanceof Datum.Name word
              && word.text().equals("define")
              && form.get(1) instanceof Datum.Name;
      return form != null && isVariable ? form.get(2) : null;
    }

    TargetException wrong(String name, String words) {
      Datum.Form form = forms.get(name);
      return new TargetException(file.name(), form == null ? 1 : form.place().line(), words);
    }
  }
}
