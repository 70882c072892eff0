package precert.checker.stg;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import precert.certificates.Field;
import precert.certificates.Json;

/** The environments at one call of trE: the top of ρ, the point that has the rest, and η. */
public record Point(List<String> stack, Optional<String> below, Map<String, Integer> closure) {
  /** The points in a certificate's body, by name. */
  public static Map<String, Point> allIn(Json.Members body) {
    return new Field(body).only("points").get("points").byName(Point::from);
  }

  private static Point from(Field point) {
    point.only("stack", "below", "closure");
    return new Point(
        point.get("stack").texts(),
        point.has("below") ? Optional.of(point.get("below").text()) : Optional.empty(),
        point.get("closure").byName(Field::number));
  }
}
