package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.region.Atom;
import precert.compiler.prescheme.backend.region.Region;
import precert.compiler.prescheme.backend.region.Term;

/** A region as operations. */
public final class Body {
  public final Region region;

  /** The values that its instance locates. */
  public final List<Value> parameters = new ArrayList<>();

  /** In preorder. */
  public final List<Segment> segments = new ArrayList<>();

  final List<Value> values = new ArrayList<>();

  Body(Region region) {
    this.region = region;
    for (Atom.Parameter parameter : region.parameters) {
      if (!region.replaced.containsKey(parameter)) {
        parameters.add(value(Term.of(parameter)));
      }
    }
    for (Term held : region.held) {
      parameters.add(value(held));
    }
  }

  Value value(@Nullable Term term) {
    Value value = new Value(values.size(), term);
    values.add(value);
    return value;
  }

  public List<Value> values() {
    return values;
  }
}
