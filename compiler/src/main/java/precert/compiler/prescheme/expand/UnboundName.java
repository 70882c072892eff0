package precert.compiler.prescheme.expand;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.grammar.prescheme.Datum.Name;

/** Words the error for a name that has no meaning here, by what its writer may have had in mind. */
record UnboundName(Expressions in, Name name) {
  /** What to write in place of some names that other Schemes have. */
  private record Advice(Pattern names, boolean keywords, String words) {}

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9]+/[0-9]+|([0-9]+\\.?[0-9]*|\\.[0-9]+)(e[-+]?[0-9]+)?)");

  private static final String DIALECT =
      "Scheme 48's dialect, where a program starts with define-structure";

  private static final List<Advice> ADVICE =
      List.of(
          procedures(
              "display|print|println|printf|format|write-line|number->string",
              "write a string with write-string, an integer with write-int and a character with"
                  + " write-char"),
          procedures(
              ".*[\u201C\u201D\u2018\u2019].*",
              "it has a curly quote; a string stands between two \""),
          procedures(".*[\u2010-\u2015\u2212].*", "it has a dash that only looks like -"),
          keywords(
              ".*\\p{Zs}.*",
              "it has a no-break or other unusual space in it; type an ordinary one"),
          procedures("return", "a procedure gives the value of its last expression"),
          procedures("otherwise|default", "the last clause is (else EXPRESSION...)"),
          procedures("/", "there are only integers, so divide with quotient and remainder"),
          procedures(
              "sqrt|exp|log|sin|cos|tan|atan|floor|ceiling|round|truncate|exact->inexact|inexact",
              "there are only integers, so count in smaller units, such as thousandths"),
          procedures("mem[qv]|member", "there are no lists; choose among constants with case"),
          procedures("null\\?", "there are no lists; test a pointer with null-pointer?"),
          procedures(
              "c[ad]{1,4}r|cons|list|list\\?|pair\\?|set-c[ad]r!|length|append|reverse|map"
                  + "|for-each|filter|fold|apply|ass[qv]|assoc|list-ref|list-tail"
                  + "|.*->list|list->.*",
              "there are no pairs or lists; use a vector, or a record (define-record-type) that"
                  + " points to the next and ends in (null-pointer)"),
          procedures(
              "vector-length", "a vector does not know its length, so keep that in a variable"),
          procedures("vector|vector-fill!", "write (make-vector SIZE FILL), and then vector-set!"),
          procedures(
              "string|string-append|substring|string-copy",
              "write (make-string SIZE), and fill it with string-set!"),
          procedures(
              "read|read-line|read-string|string->number",
              "read a character at a time with read-char, until eof-object? holds of it"),
          procedures("equal\\?", "compare with =, char=? or string=?, or pointers with eq?"),
          procedures("error|raise|assert", "write (err STATUS \"message\")"),
          procedures(
              "(number|integer|char|string|symbol|boolean|vector|procedure)\\?",
              "types are known before a program runs, so there is nothing to test"),
          procedures("1\\+|add1|1-|sub1", "write (+ n 1) or (- n 1)"),
          procedures("mod|%|div", "write modulo, remainder or quotient"),
          procedures("==|!=|<>", "write (= a b), or (not (= a b))"),
          procedures("true|false|nil", "write #t, #f or (null-pointer)"),
          procedures("bitwise-or|logior|logand|logxor", "write bitwise-ior, -and or -xor"),
          procedures("arithmetic-shift|ash", "write shift-left or arithmetic-shift-right"),
          procedures("command-line", "write (argument-count) and (arguments)"),
          procedures(
              "call/cc|call-with-current-continuation",
              "there are no continuations; leave a loop by not calling it again, or stop with exit"),
          keywords(
              "define-syntax|let-syntax|letrec-syntax|syntax-rules|define-macro|defmacro",
              "macros are in " + DIALECT + "; here, define-integrable inlines a procedure"),
          keywords(
              "define-struct|define-record|struct",
              "write (define-record-type NAME :NAME (MAKER FIELD...) (FIELD TYPE GETTER"
                  + " [SETTER])...), as in Scheme 48's dialect"),
          keywords("define-enumeration|enum", "enumerations are in " + DIALECT),
          keywords(
              "import|require|load|include|use-modules|define-library",
              "name all the program's files on the command line; modules are in " + DIALECT),
          keywords("let\\*?-values|define-values", "write (receive (NAME...) EXPRESSION BODY...)"),
          keywords("letrec\\*", "write definitions at the start of a body"),
          keywords("while|for|dotimes|loop-for", "write a do, or a named let"));

  private static Advice procedures(String names, String words) {
    return new Advice(Pattern.compile(names), false, words);
  }

  private static Advice keywords(String names, String words) {
    return new Advice(Pattern.compile(names), true, words);
  }

  CompileError error() {
    String text = name.text();
    Advice advice = advice();
    if (in.context.errors.isFull()
        || !in.context.complaints.add(advice == null ? text : advice.words())) {
      return in.alreadyReported();
    } else if (NUMBER.matcher(text).matches()) {
      return in.error(name, Diagnostic.NOT_AN_INTEGER, text);
    } else if (advice != null) {
      return in.error(name, Diagnostic.UNBOUND_FOREIGN, text, advice.words());
    }
    String nearest = in.scope.nearest(text);
    return nearest == null
        ? in.error(name, Diagnostic.UNBOUND, text)
        : in.error(name, Diagnostic.UNBOUND_NEAR, text, nearest);
  }

  /** Whether it is another Scheme's keyword, or one of ours misspelt. */
  boolean mayBeKeyword() {
    Advice advice = advice();
    if (advice != null || in.context.errors.isFull()) {
      return advice == null || advice.keywords();
    }
    String nearest = in.scope.nearest(name.text());
    return name.text().startsWith("define-")
        || (nearest != null && in.scope.lookUp(nearest) instanceof Keyword);
  }

  private @Nullable Advice advice() {
    for (Advice advice : ADVICE) {
      if (advice.names().matcher(name.text()).matches()) {
        return advice;
      }
    }
    return null;
  }
}
