package precert.compiler.stg;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The nine instructions of ISTG. Each prints as it stands in the code text. */
sealed interface Instruction {
  /** Where a pointer is: so far below the top of the stack, or in a slot of the node. */
  record Place(boolean inStack, int index) {
    @Override
    public String toString() {
      return (inStack ? "(STACK," : "(NODE,") + index + ")";
    }
  }

  /** So many cells that a slide keeps, above so many that it drops. */
  record Segment(int kept, int dropped) {
    @Override
    public String toString() {
      return "(" + kept + "," + dropped + ")";
    }
  }

  record Enter() implements Instruction {
    @Override
    public String toString() {
      return "ENTER";
    }
  }

  record ReturnCon(String constructor, int arity) implements Instruction {
    @Override
    public String toString() {
      return "RETURNCON " + constructor + " " + arity;
    }
  }

  record ArgCheck(int count) implements Instruction {
    @Override
    public String toString() {
      return "ARGCHECK " + count;
    }
  }

  record Alloc(int size) implements Instruction {
    @Override
    public String toString() {
      return "ALLOC " + size;
    }
  }

  record BuildCls(int offset, String label, List<Place> places) implements Instruction {
    @Override
    public String toString() {
      return "BUILDCLS " + offset + " " + label + " " + places;
    }
  }

  record BuildEnv(List<Place> places) implements Instruction {
    @Override
    public String toString() {
      return "BUILDENV " + places;
    }
  }

  record PushAlts(String vector) implements Instruction {
    @Override
    public String toString() {
      return "PUSHALTS " + vector;
    }
  }

  record UpdtMark() implements Instruction {
    @Override
    public String toString() {
      return "UPDTMARK";
    }
  }

  record Slide(List<Segment> segments) implements Instruction {
    @Override
    public String toString() {
      return "SLIDE " + segments;
    }
  }

  /** Reads an instruction that the translator has printed. */
  static Instruction parse(String line) {
    List<String> words = List.of(StringUtils.split(line, " [](),"));
    return switch (words.get(0)) {
      case "ENTER" -> new Enter();
      case "RETURNCON" -> new ReturnCon(words.get(1), Integer.parseInt(words.get(2)));
      case "ARGCHECK" -> new ArgCheck(Integer.parseInt(words.get(1)));
      case "ALLOC" -> new Alloc(Integer.parseInt(words.get(1)));
      case "BUILDCLS" ->
          new BuildCls(Integer.parseInt(words.get(1)), words.get(2), places(words, 3));
      case "BUILDENV" -> new BuildEnv(places(words, 1));
      case "PUSHALTS" -> new PushAlts(words.get(1));
      case "UPDTMARK" -> new UpdtMark();
      case "SLIDE" -> new Slide(segments(words));
      default -> throw new IllegalArgumentException("not an instruction: " + line);
    };
  }

  private static List<Place> places(List<String> words, int start) {
    List<Place> places = new ArrayList<>();
    for (int i = start; i < words.size(); i += 2) {
      places.add(new Place(words.get(i).equals("STACK"), Integer.parseInt(words.get(i + 1))));
    }
    return places;
  }

  private static List<Segment> segments(List<String> words) {
    List<Segment> segments = new ArrayList<>();
    for (int i = 1; i < words.size(); i += 2) {
      segments.add(new Segment(Integer.parseInt(words.get(i)), Integer.parseInt(words.get(i + 1))));
    }
    return segments;
  }
}
