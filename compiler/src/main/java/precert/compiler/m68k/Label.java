package precert.compiler.m68k;

/** A place in the code, whose name and address the assembler supplies. */
public final class Label {
  private String name = "";
  private int address;

  public String name() {
    return name;
  }

  public void setName(String name) {
    this.name = name;
  }

  public int address() {
    return address;
  }

  public void setAddress(int address) {
    this.address = address;
  }
}
