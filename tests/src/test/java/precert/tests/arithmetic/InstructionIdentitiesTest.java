package precert.tests.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.checker.symbolic.Operator.AND;
import static precert.checker.symbolic.Operator.ARITHMETIC_RIGHT;
import static precert.checker.symbolic.Operator.LOGICAL_RIGHT;
import static precert.tests.arithmetic.Claims.call;
import static precert.tests.arithmetic.Claims.word;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import precert.checker.m68k.MachineInstruction;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.Operand;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Budget;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;

/**
 * Runs the checker's 68000 on symbols, and has Z3 prove the identities by which the back end uses
 * an instruction for something else. {@code d0} starts as a, and {@code d1} as b.
 */
class InstructionIdentitiesTest {
  /** Registers alone are used, and each claim states what its instructions require. */
  private static final class NoMemory implements Processor.World {
    @Override
    public Value load(Size size, Value address, Operand operand) {
      throw new AssertionError(operand);
    }

    @Override
    public void store(Size size, Value address, Operand operand, Value value) {
      throw new AssertionError(operand);
    }

    @Override
    public void require(Condition condition, String words) {}
  }

  private final Algebra algebra = new Algebra(new Budget(Long.MAX_VALUE, "operations"));
  private final Value a = Formulas.symbol(algebra, 'a');
  private final Value b = Formulas.symbol(algebra, 'b');

  @ParameterizedTest
  @EnumSource(Size.class)
  void aRotationByARegisterIsTwoShifts(Size size) throws Exception {
    Claims claims = new Claims("rotations of " + size.bits + " bits");
    claims.add(rotates(Operation.ROL, size, "ext_rotate_left"));
    claims.add(rotates(Operation.ROR, size, "ext_rotate_right"));
    claims.assertProved();
    new Claims("the other way")
        .add(rotates(Operation.ROL, size, "ext_rotate_right"))
        .assertRefuted();
  }

  private String rotates(Operation operation, Size size, String function) {
    String low = "(_ extract " + (size.bits - 1) + " 0)";
    String count = call(low, call("bvand", "b", word(63)));
    Value result = after(operation, size, new Operand.Register(1));
    return call("=", call(low, Formulas.of(result)), call(function, call(low, "a"), count));
  }

  @Test
  void anArithmeticShiftIsALogicalOneOfTheSignFlipped() throws Exception {
    Claims claims = new Claims("shifts of signed numbers");
    Condition bounded = Condition.between(a, -5_000_000, 3_000_000);
    Facts facts = new Facts(algebra).and(bounded);
    for (int count = 1; count < 16; count++) {
      Value signed = algebra.apply(AND, algebra.apply(ARITHMETIC_RIGHT, a, count), 0xffff);
      Value flipped = algebra.apply(LOGICAL_RIGHT, algebra.plus(a, Integer.MIN_VALUE), count);
      assertThat(facts.equate(signed, flipped, Size.HALF)).isTrue();
      claims.addEqual(Formulas.of(signed), Formulas.of(algebra.apply(AND, flipped, 0xffff)));
      claimReduction(claims, bounded, flipped);
    }
    claims.assertProved();
  }

  @Test
  void aShortIndexIsItsWholeRegister() throws Exception {
    Value index = algebra.signExtended(algebra.withLowPart(b, Size.HALF, a), Size.HALF);
    Condition isShort = Condition.between(a, 0, Short.MAX_VALUE);
    assertThat(new Facts(algebra).and(isShort).reduce(index)).isSameAs(a);
    claimReduction(new Claims("short indices"), isShort, index).assertProved();
  }

  @Test
  void divuLeavesBothResultsBelowItsBound() throws Exception {
    Value both = after(Operation.DIVU, Size.HALF, new Operand.Immediate(10, false));
    Condition below = Condition.between(a, 0, (10 << 16) - 1);
    Claims claims = new Claims("short divisions");
    claimReduction(claims, below, algebra.apply(AND, both, 0xffff));
    claimReduction(claims, below, algebra.apply(LOGICAL_RIGHT, both, 16));
    claims.assertProved();
  }

  private Claims claimReduction(Claims claims, Condition known, Value value) {
    Value reduced = new Facts(algebra).and(known).reduce(value);
    String equal = call("=", Formulas.of(value), Formulas.of(reduced));
    return claims.add(call("=>", Formulas.of(known), equal));
  }

  /** What an instruction leaves in {@code d0}. */
  private Value after(Operation operation, Size size, Operand source) {
    Processor processor = new Processor(algebra, Value.ZERO, 0);
    processor.setRegister(0, a);
    processor.setRegister(1, b);
    processor.execute(
        new MachineInstruction(
            operation, size, source, new Operand.Register(0), MachineInstruction.When.T, 0),
        new NoMemory());
    return processor.register(0);
  }
}
