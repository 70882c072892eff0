package precert.checker.refusal;

/** Where a fault lies. Each link has its own kinds of place, which print themselves. */
public interface Place {
  /** A step of the certificate, counted from 1, with its rule and node. */
  record Step(int number, String rule, int node) implements Place {
    @Override
    public String toString() {
      return "step " + number + " (" + rule + " at node " + node + ")";
    }
  }

  /** A line of a listing, from 1. */
  record CodeLine(int line) implements Place {
    @Override
    public String toString() {
      return "code line " + line;
    }
  }

  /** A place that has only a name, such as a file or a field of the certificate. */
  record Named(String name) implements Place {
    @Override
    public String toString() {
      return name;
    }
  }
}
