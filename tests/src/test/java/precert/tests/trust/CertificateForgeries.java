package precert.tests.trust;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import precert.certificates.Json;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Register;

/** Changes to the certificate, alone or to excuse wrong code. */
final class CertificateForgeries {
  static final List<Forgery> ALL =
      List.of(
          list("steps: drop, repeat or reorder", "steps"),
          new Forgery("steps: retarget", CertificateForgeries::retargetStep),
          value("steps: change a field", "steps"),
          list("instances: drop, repeat or reorder", "instances"),
          value("instances: change a field", "instances"),
          new Forgery("instances: change an equation", CertificateForgeries::changeEquation),
          new Forgery("instances: claim another", CertificateForgeries::claimInstance),
          new Forgery("conventions: change", CertificateForgeries::changeConvention),
          value("first term: change", "term"),
          value("mutable variables: change", "mutable"),
          value("fields: change", "fields"),
          value("types: change", "types"),
          value("layout: change", "layout"),
          new Forgery("certificate: empty a list", CertificateForgeries::empty),
          new Forgery("coordinated: excuse wrong code", CertificateForgeries::excuse));

  private static final String LOCATIONS =
      "v s0 s1 s2 s3 s9 s99999 g1 g3 g20 g21 g99999 d0 d1 d2 d3 d7 a0 a1 a6 a7 f0 f1 f2 f99 c1 c20 c99999";
  private static final String OPERATORS =
      "+ - * %quotient %remainder bitwise-and bitwise-xor shift-left logical-shift-right <";
  private static final String ODD_WORDS =
      "( ) () Int Chr Bool Addr String Port Vector Values Record -> (->) any 0 -1 2147483648 p0 p99999 s-1 #t \" #\\ ;";

  private CertificateForgeries() {}

  private static Forgery list(String kind, String path) {
    return new Forgery(
        kind, (right, chance) -> right.build.editList(path, list -> shuffle(list, chance)));
  }

  private static Forgery value(String kind, String path) {
    return new Forgery(kind, (right, chance) -> changeWithin(right.build, path, chance));
  }

  private static void shuffle(List<Json> list, Chance chance) {
    int at = chance.below(list.size());
    int other = chance.coin() ? chance.below(list.size()) : Math.max(0, at - 1);
    switch (chance.below(4)) {
      case 0 -> list.remove(at);
      case 1 -> list.add(other, list.get(at));
      case 2 -> Collections.swap(list, at, other);
      default -> list.subList(Math.min(at, other), Math.max(at, other)).clear();
    }
  }

  /** Goes down to some part of a field, and changes it for another of its shape. */
  private static Build changeWithin(Build build, String path, Chance chance) {
    Json part = build.get(path);
    if (part instanceof Json.Int number) {
      return build.set(path, chance.natural(number.value()));
    } else if (part instanceof Json.Text text) {
      return build.set(path, reword(text.value(), chance));
    } else if (part instanceof Json.Array array) {
      int size = array.elements().size();
      if (size == 0) {
        return build.editList(path, list -> list.add(new Json.Int(chance.natural(24))));
      }
      return chance.below(5) == 0
          ? build.editList(path, list -> shuffle(list, chance))
          : changeWithin(build, path + "/" + chance.below(size), chance);
    }
    Set<String> keys = ((Json.Members) part).members().keySet();
    if (keys.isEmpty()) {
      return build.set(path + "/" + chance.below(200), build.get("instances/0/address"));
    }
    String key = chance.pick(keys);
    return switch (chance.below(12)) {
      case 0 -> build.editMembers(path, members -> members.remove(key));
      case 1 -> build.editMembers(path, it -> it.put(reword(key, chance), it.remove(key)));
      default -> changeWithin(build, path + "/" + key, chance);
    };
  }

  private static String reword(String text, Chance chance) {
    List<MatchResult> words =
        Pattern.compile("\\d+|[^\\s\\d().]+").matcher(text).results().toList();
    MatchResult old = chance.pick(words);
    String fresh =
        old.group().matches("\\d{1,9}")
            ? "" + chance.near(Integer.parseInt(old.group()))
            : chance.coin() ? chance.pick(words).group() : chance.word(ODD_WORDS);
    return text.substring(0, old.start()) + fresh + text.substring(old.end());
  }

  /** Applies one step's rule at another's node, whose position it gives rightly. */
  private static Build retargetStep(Compilation right, Chance chance) {
    Build build = right.build;
    int index = chance.below(build.list("steps").size());
    String step = "steps/" + index;
    String donor = "steps/" + chance.below(build.list("steps").size());
    Build changed = build;
    if (chance.coin()) {
      changed =
          build.set(step + "/at", Math.max(0, build.number(step + "/at") + chance.between(-3, 4)));
    }
    if (chance.coin()) {
      for (String field : List.of("/rule", "/arguments", "/conditions")) {
        changed = changed.set(step + field, build.get(donor + field));
      }
    }
    Json original = build.get(step);
    return chance.coin()
        ? changed
        : changed.editList("steps", steps -> steps.add(index + 1, original));
  }

  private static Build changeEquation(Compilation right, Chance chance) {
    return changeEquation(right.build, chance.below(right.build.list("instances").size()), chance);
  }

  private static Build changeEquation(Build build, int instance, Chance chance) {
    return build.editMembers("instances/" + instance + "/holds", it -> changeEquation(it, chance));
  }

  private static void changeEquation(Map<String, Json> equations, Chance chance) {
    String location =
        equations.isEmpty() || chance.coin()
            ? chance.word(LOCATIONS)
            : chance.pick(equations.keySet());
    if (chance.below(4) == 0) {
      equations.remove(location);
    } else {
      equations.put(location, new Json.Text(term(chance, chance.below(3))));
    }
  }

  private static String term(Chance chance, int depth) {
    if (depth == 0) {
      return chance.coin() ? chance.word(LOCATIONS) : "" + chance.near(0);
    }
    return "(%s %s %s)"
        .formatted(
            chance.word(OPERATORS), term(chance, depth - 1), term(chance, chance.below(depth)));
  }

  /** Claims an instance where there was none: in the code, or where no path leads. */
  private static Build claimInstance(Compilation right, Chance chance) {
    Build build = right.build;
    int count = build.list("instances").size();
    int offset =
        chance.coin()
            ? right.offset(chance.pick(right.instructions()))
            : chance.below(Elf.textEnd(build) + 8);
    int index = chance.below(count + 1);
    Build claimed =
        build
            .editList("instances", list -> list.add(index, list.get(chance.below(count))))
            .set("instances/" + index + "/address", offset - Elf.offset(build, 0));
    return chance.coin() ? claimed : changeEquation(claimed, index, chance);
  }

  private static Build changeConvention(Compilation right, Chance chance) {
    return changeConvention(right.build, chance);
  }

  private static Build changeConvention(Build build, Chance chance) {
    String path = "conventions/" + chance.below(build.list("conventions").size());
    Json register = new Json.Text(Register.at(chance.below(16)).spelling());
    return switch (chance.below(4)) {
      case 0 -> build.editMembers(path + "/returns", it -> changeEquation(it, chance));
      case 1 -> build.editList(path + "/clobbers", it -> it.add(register));
      case 2 -> build.editList(path + "/clobbers", it -> it.remove(register));
      default -> changeWithin(build, "conventions", chance);
    };
  }

  private static Build empty(Compilation right, Chance chance) {
    Build build = right.build;
    do {
      String path =
          chance.word(
              "term mutable fields steps types conventions instances layout/strings layout/procedures");
      build =
          build.get(path) instanceof Json.Array
              ? build.editList(path, List::clear)
              : build.editMembers(path, Map::clear);
    } while (chance.coin());
    return build;
  }

  /** Drops an instruction, and then weakens or falsifies the claims that would show it. */
  private static Build excuse(Compilation right, Chance chance) {
    int item = chance.pick(right.instructions());
    Build build = right.replace(item);
    int address = right.offset(item) - Elf.offset(build, 0);
    String victim =
        right.items.get(item) instanceof Item.Plain plain
                && plain.destination() instanceof Register it
            ? it.spelling()
            : "v";
    int reach = chance.pick(List.of(16, 64, 100_000));
    int manner = chance.below(4);
    for (int i = build.list("instances").size() - 1; i >= 0; i--) {
      int index = i;
      String path = "instances/" + i;
      if (Math.abs(build.number(path + "/address") - address) <= reach) {
        build =
            switch (manner) {
              case 0 -> build.editList("instances", list -> list.remove(index));
              case 1 -> build.editMembers(path + "/holds", holds -> holds.remove(victim));
              case 2 -> build.set(path + "/holds/" + victim, "(+ " + victim + " 1)");
              default -> changeEquation(build, i, chance);
            };
      }
    }
    return chance.below(4) == 0 ? changeConvention(build, chance) : build;
  }
}
