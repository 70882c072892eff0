package precert.checker.layout;

import java.util.List;
import java.util.Locale;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;

/** What PAL cannot pass alone: an event, a test that is not decided, or its limit. */
sealed interface Stop {
  /** A noun phrase for messages. */
  String what();

  /** Its operands, for messages. */
  default List<Value> operands() {
    return List.of();
  }

  static String access(Size size, String kind) {
    return "a " + size.name().toLowerCase(Locale.ROOT) + " " + kind;
  }

  record Store(Size size, Value address, Value value, boolean isToDevice) implements Stop {
    @Override
    public String what() {
      return access(size, isToDevice ? "device write" : "store");
    }

    @Override
    public List<Value> operands() {
      return List.of(address, value);
    }
  }

  record DeviceRead(Size size, Value address) implements Stop {
    @Override
    public String what() {
      return access(size, "device read");
    }
  }

  record SystemCall(List<Value> operands) implements Stop {
    @Override
    public String what() {
      return "a system call";
    }
  }

  record Exit(Value status) implements Stop {
    @Override
    public String what() {
      return "an exit";
    }
  }

  record UnknownCall(Value procedure) implements Stop {
    @Override
    public String what() {
      return "a call of an unknown procedure";
    }
  }

  record Return() implements Stop {
    @Override
    public String what() {
      return "a return";
    }
  }

  /** No event: a test that is not decided, or too many steps. */
  record Stuck(String what, List<Value> operands) implements Stop {}
}
