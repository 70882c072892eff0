package precert.emulator;

/**
 * Arithmetic, and the condition codes that it sets. Bits of an argument or a result beyond its size
 * mean nothing. Flags that Motorola leaves undefined take the values that the chip gives them.
 */
final class Alu {
  static final int C = 1;
  static final int V = 2;
  static final int Z = 4;
  static final int N = 8;
  static final int X = 16;

  private int ccr;

  int ccr() {
    return ccr;
  }

  void setCcr(int value) {
    ccr = value & (X | N | Z | V | C);
  }

  int extend() {
    return ccr >> 4;
  }

  /** N and Z for a value whose sign is in bit 31. */
  private static int signAndZero(int aligned) {
    return ((aligned >>> 28) & N) | (aligned == 0 ? Z : 0);
  }

  /** Sets the flags as a move or a logical operation does, and returns the value. */
  int test(int value, Size size) {
    ccr = (ccr & X) | signAndZero(value << size.spareBits);
    return value;
  }

  void setZero(boolean zero) {
    ccr = (ccr & ~Z) | (zero ? Z : 0);
  }

  int add(int left, int right, Size size) {
    return sum(left, right, left + right, size);
  }

  int subtract(int left, int right, Size size) {
    return difference(left, right, left - right, size);
  }

  void compare(int left, int right, Size size) {
    int extend = ccr & X;
    subtract(left, right, size);
    ccr = (ccr & ~X) | extend;
  }

  int addExtended(int left, int right, Size size) {
    int keep = ccr | ~Z;
    int result = sum(left, right, left + right + extend(), size);
    ccr &= keep;
    return result;
  }

  int subtractExtended(int left, int right, Size size) {
    int keep = ccr | ~Z;
    int result = difference(left, right, left - right - extend(), size);
    ccr &= keep;
    return result;
  }

  private int sum(int left, int right, int result, Size size) {
    int carries = (left & right) | ((left | right) & ~result);
    return finish(result, carries, (left ^ result) & (right ^ result), size);
  }

  private int difference(int left, int right, int result, Size size) {
    int borrows = (~left & right) | ((~left | right) & result);
    return finish(result, borrows, (left ^ right) & (left ^ result), size);
  }

  /** Sets all five flags, taking carry and overflow from the sign position of their arguments. */
  private int finish(int result, int carries, int overflows, Size size) {
    int spare = size.spareBits;
    ccr =
        signAndZero(result << spare)
            | (((carries << spare) >> 31) & (X | C))
            | (((overflows << spare) >> 31) & V);
    return result;
  }

  int addDecimal(int left, int right) {
    int binary = (left & 0xFF) + (right & 0xFF) + extend();
    boolean digitCarry = (left & 15) + (right & 15) + extend() > 9;
    boolean carry = binary > 0x99;
    int result = binary + (digitCarry ? 6 : 0) + (carry ? 0x60 : 0);
    return finishDecimal(result, carry, ~binary & result);
  }

  int subtractDecimal(int left, int right) {
    int binary = (left & 0xFF) - (right & 0xFF) - extend();
    boolean digitBorrow = (left & 15) - (right & 15) - extend() < 0;
    int result = binary - (digitBorrow ? 6 : 0) - (binary < 0 ? 0x60 : 0);
    return finishDecimal(result, result < 0, binary & ~result);
  }

  private int finishDecimal(int result, boolean carry, int overflows) {
    int keep = ccr | ~Z;
    finish(result, carry ? -1 : 0, overflows, Size.BYTE);
    ccr &= keep;
    return result;
  }

  /** The remainder and quotient side by side, or the dividend if the quotient overflows a word. */
  int divide(long dividend, int divisor, boolean signed) {
    long quotient = dividend / divisor;
    if (quotient != (signed ? (short) quotient : quotient & 0xFFFF)) {
      ccr = (ccr & X) | N | V;
      return (int) dividend;
    }
    int remainder = (int) (dividend - quotient * divisor);
    return (remainder << 16) | (test((int) quotient, Size.WORD) & 0xFFFF);
  }

  int shiftLeft(int value, int count, Size size) {
    long shifted = Integer.toUnsignedLong(value & size.mask) << count;
    return finishShift((int) shifted, count, shifted >>> size.bits, size);
  }

  int arithmeticShiftLeft(int value, int count, Size size) {
    int result = shiftLeft(value, count, size);
    if ((long) size.signExtend(result) >> count != size.signExtend(value)) {
      ccr |= V;
    }
    return result;
  }

  int shiftRight(int value, int count, Size size) {
    long withCarry = (Integer.toUnsignedLong(value & size.mask) << 1) >> count;
    return finishShift((int) (withCarry >> 1), count, withCarry, size);
  }

  int arithmeticShiftRight(int value, int count, Size size) {
    long withCarry = ((long) size.signExtend(value) << 1) >> count;
    return finishShift((int) (withCarry >> 1), count, withCarry, size);
  }

  private int finishShift(int result, int count, long carry, Size size) {
    return count == 0 ? test(result, size) : finish(result, -((int) carry & 1), 0, size);
  }

  /** Rotates left by {@code count}, or right if that is negative. */
  int rotate(int value, int count, Size size) {
    int left = count & (size.bits - 1);
    long bits = Integer.toUnsignedLong(value & size.mask);
    int result = test((int) ((bits << left) | (bits >> (size.bits - left))), size);
    if (count != 0) {
      ccr |= (count > 0 ? result : result >> (size.bits - 1)) & C;
    }
    return result;
  }

  /** Rotates through the X flag, left by {@code count}, or right if that is negative. */
  int rotateExtended(int value, int count, Size size) {
    int width = size.bits + 1;
    int left = Math.floorMod(count, width);
    long bits = ((long) extend() << size.bits) | Integer.toUnsignedLong(value & size.mask);
    long rotated = (bits << left) | (bits >> (width - left));
    return finish((int) rotated, -((int) (rotated >> size.bits) & 1), 0, size);
  }
}
