package precert.api;

/** A source language. Later releases may add more. */
public enum Language {
  /** Either dialect, in files such as {@code a.scm}. */
  PRESCHEME,

  /** McCarthy and Painter's expressions, in {@code .arith} files. */
  ARITH,

  /** MacScheme, in {@code .mac} files. */
  MACSCHEME,

  /** The STG machine's lazy language, in {@code .fun} files. */
  STG
}
