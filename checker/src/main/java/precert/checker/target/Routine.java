package precert.checker.target;

/** The pinned code that a program may call or go to. */
public enum Routine {
  /** d0 := d0 * d1. */
  MULTIPLY,

  /** d0, d1 := the quotient and the remainder of d0 by d1. */
  DIVIDE,

  /** What {@code trap #0} is on Linux. */
  SYSTEM,

  /** Starts the program again, which then reports that its stack overflowed. */
  OVERFLOW;

  static final String MULTIPLY_CODE =
      "240048424a42661c48414a4166064841c0c14e753400c5c14841c0c148424242"
          + "d0824e75c5c148414a4167ec30423400c5c1d4484841c0c148424242d0824e75";

  static final String DIVIDE_CODE =
      "4a806b3424016b3a48424a42664480c1690a48403200424048404e7534004240"
          + "484080c1484234004842300280c134004840320020024e75448061c844804481"
          + "4e754481240161c044804e75220070004e75b08165f6204022410c4201006506"
          + "e088e089e04a0c4200086508e888e889e84a6708e288e289e24a66f880c17400"
          + "340022093001c0c24841c2c248414241d0812208928064045382d28920024e75";
}
