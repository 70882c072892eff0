package precert.compiler.prescheme.link;

/** A name for some bytes of the text, which are code or else a table. */
public record Symbol(String name, int address, int size, boolean code) {}
