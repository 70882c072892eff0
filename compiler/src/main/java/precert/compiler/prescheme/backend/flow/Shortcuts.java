package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Primitive;

/** Takes a jump past the tests that its literals decide, where nothing else lies on the way. */
final class Shortcuts {
  private static final int MAX_BLOCKS = 8;
  private static final int MAX_IN_A_ROW = 4;
  private static final Set<Primitive> FOLDED =
      Set.of(
          Primitive.ADD,
          Primitive.SUBTRACT,
          Primitive.MULTIPLY,
          Primitive.AND,
          Primitive.IOR,
          Primitive.XOR,
          Primitive.SHIFT_LEFT,
          Primitive.ARITHMETIC_SHIFT_RIGHT,
          Primitive.LOGICAL_SHIFT_RIGHT);

  private final Block source;
  private final FlowBuilder builder;
  private final Map<Variable, Variable> copies = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();

  /** The literals that would be the same on any other way, which are no reason to part from it. */
  private final Set<Variable> common = new HashSet<>();

  private Shortcuts(Block source, FlowBuilder builder) {
    this.source = source;
    this.builder = builder;
  }

  /**
   * Changes some of the blocks' exits. No loop's header is passed, since that would enter the loop
   * in its middle.
   */
  static void take(List<Block> blocks, FlowBuilder builder) {
    for (Block block : blocks) {
      int taken = 0;
      while (taken++ < MAX_IN_A_ROW
          && block.exit() instanceof Exit.Goto jump
          && jump.arguments().stream().anyMatch(argument -> argument.literal != null)) {
        if (!new Shortcuts(block, builder).follow(jump)) {
          break;
        }
      }
    }
  }

  /** Goes on to the first jump after a decided test, and says whether there is one. */
  private boolean follow(Exit.Goto jump) {
    Block block = enter(jump);
    boolean isDecided = false;
    for (int count = 0; count < MAX_BLOCKS && block != null && passes(block); count++) {
      if (!(block.exit() instanceof Exit.Goto next)) {
        block = foregone(block.exit());
        isDecided = true;
      } else if (isDecided) {
        source.steps.addAll(steps);
        source.end(new Exit.Goto(jump.point(), next.target(), copiesOf(next.arguments())));
        return true;
      } else {
        block = enter(next);
      }
    }
    return false;
  }

  private Block enter(Exit.Goto jump) {
    List<Variable> arguments = copiesOf(jump.arguments());
    for (int i = 0; i < arguments.size(); i++) {
      copies.put(jump.target().parameters.get(i), arguments.get(i));
    }
    return jump.target();
  }

  private boolean passes(Block block) {
    return !block.isHeader()
        && !block.isIndispensable()
        && block.steps.stream().allMatch(this::fold);
  }

  /** Says whether the step's result is a literal on this way. */
  private boolean fold(Step step) {
    if (step instanceof Step.Constant it) {
      common.add(define(it.result(), it.word()));
      return true;
    } else if (step instanceof Step.Apply it && FOLDED.contains(it.primitive())) {
      Integer left = copyOf(it.operands().get(0)).literal;
      Integer right = copyOf(it.operands().get(1)).literal;
      if (left != null && right != null) {
        Variable result = define(it.result(), it.primitive().evaluate(left, right));
        if (common.containsAll(copiesOf(it.operands()))) {
          common.add(result);
        }
        return true;
      }
    }
    return false;
  }

  private Variable define(Variable original, int word) {
    Variable literal = new Variable(builder.nextVariable(), source, word);
    copies.put(original, literal);
    steps.add(new Step.Constant(literal, word));
    return literal;
  }

  /** The branch that literals select, if they do. */
  private @Nullable Block foregone(Exit exit) {
    if (exit instanceof Exit.Test test) {
      Integer left = copyOf(test.left()).literal;
      Integer right = copyOf(test.right()).literal;
      if (left != null
          && right != null
          && !common.containsAll(copiesOf(List.of(test.left(), test.right())))) {
        return test.relation().holds(left, right) ? test.yes() : test.no();
      }
    } else if (exit instanceof Exit.Table table) {
      Integer key = copyOf(table.key()).literal;
      if (key != null && !common.contains(copyOf(table.key()))) {
        boolean listed = Relation.BELOW.holds(key - table.low(), table.choices().size());
        return table.arms().get(listed ? table.choices().get(key - table.low()) : 0);
      }
    }
    return null;
  }

  private Variable copyOf(Variable variable) {
    return Objects.requireNonNullElse(copies.get(variable), variable);
  }

  private List<Variable> copiesOf(List<Variable> originals) {
    return originals.stream().map(this::copyOf).toList();
  }
}
