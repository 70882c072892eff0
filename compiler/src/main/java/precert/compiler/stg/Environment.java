package precert.compiler.stg;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import precert.compiler.stg.Stg2.Pointer;

/** An environment of STG-2: some variables with their pointers, and those of an outer one. */
record Environment(Variables variables, List<Pointer> pointers, @Nullable Environment outer) {
  static final Environment EMPTY = new Environment(new Variables(List.of()), List.of(), null);
  private static final int SHOWN = 12;

  Environment with(Variables more, List<Pointer> theirs) {
    return new Environment(more, theirs, this);
  }

  Environment trimmed(Variables trimmer) {
    return new Environment(trimmer, getAll(trimmer.list), null);
  }

  Pointer get(Form.Atom variable) {
    for (Environment frame = this; frame != null; frame = frame.outer) {
      int index = frame.variables.indexOf((Variable) variable);
      if (index >= 0) {
        return frame.pointers.get(index);
      }
    }
    throw new IllegalStateException("a trimmer has lost " + variable);
  }

  List<Pointer> getAll(List<? extends Form.Atom> atoms) {
    List<Pointer> found = new ArrayList<>(atoms.size());
    for (Form.Atom atom : atoms) {
      found.add(get(atom));
    }
    return found;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    int shown = 0;
    for (Environment frame = this; frame != null; frame = frame.outer) {
      for (int i = 0; i < frame.variables.size(); i++) {
        if (shown++ == SHOWN) {
          return text.add("...").toString();
        }
        text.add(frame.variables.list.get(i) + "=" + frame.pointers.get(i));
      }
    }
    return text.toString();
  }
}
