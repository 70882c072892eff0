package precert.grammar.prescheme;

import org.antlr.v4.runtime.Token;

/** Where a datum starts. Lines and columns count from 1, and a column counts code points. */
public record Place(int file, int line, int column) {
  static Place of(int file, Token token) {
    return new Place(file, token.getLine(), token.getCharPositionInLine() + 1);
  }
}
