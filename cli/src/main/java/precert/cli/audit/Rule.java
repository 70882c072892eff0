package precert.cli.audit;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** A rule's place in its paper, and its pattern. Both are empty for a name that is no rewrite's. */
record Rule(String paper, String rewrite) {
  private static final Map<String, Rule> BY_NAME = read();

  static Rule named(String name) {
    return BY_NAME.getOrDefault(name, new Rule("", ""));
  }

  static boolean exists(String name) {
    return BY_NAME.containsKey(name);
  }

  private static Map<String, Rule> read() {
    Map<String, Rule> rules = new HashMap<>();
    for (String line : StringUtils.split(Page.resource("rules.txt"), '\n')) {
      String[] fields = StringUtils.stripAll(StringUtils.split(line, '|'));
      String paper = fields[1];
      if (paper.isEmpty()) {
        paper = "not in Ramsdell's paper; docs/format/rules.md says why it is sound";
      } else if (StringUtils.isNumeric(paper)) {
        paper = "Ramsdell, section 3.1.2, rule " + paper;
      }
      rules.put(fields[0], new Rule(paper, fields[2]));
    }
    return rules;
  }
}
