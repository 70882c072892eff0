package precert.compiler.prescheme.link;

import java.util.List;
import java.util.SortedMap;
import precert.certificates.Proof;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;

/**
 * A program in assembly language, with the claims that its certificate will make. Execution starts
 * at the first item.
 *
 * @param procedures the address of each procedure value, by the number of its variable
 */
public record Assembly(
    List<Item> items,
    SortedMap<Integer, Label> procedures,
    List<Proof.Convention> conventions,
    List<Claim> claims) {

  /** A relation instance that lacks only its address. */
  public record Claim(Label label, Proof.Instance instance) {}
}
