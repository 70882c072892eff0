package precert.compiler.prescheme.types;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.prescheme.term.Field;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.types.Type.Bound;

/** The types of the primitives, as docs/format/pal.md gives them. */
public final class Signatures {
  private Signatures() {}

  /** A declared field, as a certificate has it: its record's name and its type. */
  public static String spell(Field field) {
    return "(" + field.record() + " " + Type.of(field.type()).spell() + ")";
  }

  /** The procedure type of one application's primitive, with new unknowns at a level. */
  static Type of(Application application, List<Field> fields, int level) {
    Primitive primitive = application.primitive();
    Type integer = Type.of(Sort.INT, level);
    Type bool = Type.of(Sort.BOOL, level);
    Type element =
        Type.unknown(primitive == Primitive.EQ ? Bound.COMPARABLE : Bound.ONE_VALUE, level);
    Type vector = Type.vector(element);
    return switch (primitive) {
      case EQ -> Type.procedure(List.of(element, element), bool);
      case ADDR_LESS -> Type.procedure(List.of(vector, vector), bool);
      case ADDR_PLUS -> Type.procedure(List.of(vector, integer), vector);
      case ADDR_TO_INTEGER -> Type.procedure(List.of(vector), integer);
      case VECTOR_REF -> Type.procedure(List.of(vector, integer), element);
      case VECTOR_SET -> Type.procedure(List.of(vector, integer, element), integer);
      case FIELD -> {
        Field field = fields.get(value(application.last()));
        yield Type.procedure(
            List.of(Type.record(field.record()), integer), Type.vector(Type.of(field.type())));
      }
      case VALUES -> {
        List<Type> each = values(application.childCount(), level);
        yield Type.procedure(each, Type.results(each));
      }
      case RESULT -> {
        List<Type> each = values(value(application.second()), level);
        yield Type.procedure(
            List.of(Type.results(each), integer, integer), each.get(value(application.last())));
      }
      default -> {
        List<Type> operands = new ArrayList<>();
        for (int i = 0; i < primitive.arity(); i++) {
          operands.add(Type.of(primitive.operand(i), level));
        }
        yield Type.procedure(operands, Type.of(primitive.result(), level));
      }
    };
  }

  private static List<Type> values(int count, int level) {
    List<Type> each = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      each.add(Type.unknown(Bound.ONE_VALUE, level));
    }
    return each;
  }

  private static int value(Term constant) {
    return ((Constant) constant).value();
  }
}
