package precert.compiler.prescheme.link;

import java.util.List;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;

/**
 * An instruction at its final address.
 *
 * @param fallsThrough whether the one at its end may run next
 */
public record Placed(Item item, int address, int end, boolean fallsThrough) {
  /** The bytes that it adds to the frame. */
  public int frameGrowth() {
    return item instanceof Item.Plain plain ? StackUse.growth(plain) : 0;
  }

  /** Where it may jump within its activation. */
  public List<Label> jumpTargets() {
    if (item instanceof Item.JumpTable table) {
      return table.targets();
    }
    return item instanceof Item.Transfer jump && !(item instanceof Item.Subroutine)
        ? List.of(jump.target())
        : List.of();
  }
}
