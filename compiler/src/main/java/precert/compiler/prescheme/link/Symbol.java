package precert.compiler.prescheme.link;

/** A name for some bytes, which are code or else data. */
public record Symbol(String name, int address, int size, boolean code) {}
