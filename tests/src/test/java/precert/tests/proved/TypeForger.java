package precert.tests.proved;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Forges a certificate's types. */
record TypeForger(Specimen right, Dice dice) {
  private static final Pattern PART = Pattern.compile("[^\\s()]+|\\([^()]*\\)");
  private static final List<String> PARTS =
      List.of(
          ("Int,Chr,Bool,String,Port,Addr,(Vector Int),(Vector Chr),(Vector Addr),(Values Int Int),"
                  + "(Values Int),(Vector (Values Int Int)),(Record point),(Record nothing),(-> Int),"
                  + "(-> Int Int),(->),any,pointer,Vector,Values,->,(),(,),0,'Int,\"Int\",Int Int, ")
              .split(","));

  Specimen forge() {
    SortedMap<Integer, String> types = new TreeMap<>(right.proof().types());
    String text = dice.pick(types.values().stream().distinct().toList());
    int variable =
        dice.pick(types.keySet().stream().filter(it -> types.get(it).equals(text)).toList());
    MatchResult part = dice.pick(PART.matcher(text).results().toList());
    String other = dice.pick(PARTS);
    switch (dice.nextInt(8)) {
      case 0 -> types.remove(variable);
      case 1 -> types.put(dice.nextInt(types.lastKey() + 9), text);
      case 2 -> types.put(variable + 1, types.remove(variable));
      case 3 -> types.put(variable, dice.pick(List.copyOf(types.values())));
      case 4 -> types.put(variable, respelled(text));
      case 5 -> types.replaceAll((number, type) -> type.replace(part.group(), other));
      default ->
          types.put(variable, text.substring(0, part.start()) + other + text.substring(part.end()));
    }
    return right.with(right.proof().steps(), types);
  }

  private String respelled(String type) {
    return dice.pick(
        List.of(
            type.toUpperCase(Locale.ROOT),
            type.replace("Addr", "(Vector Int)"),
            "\t" + type.replace(" ", " #| a #| b |# |#\n") + " ; c",
            "#;(Int) " + type,
            type + " #;"));
  }
}
