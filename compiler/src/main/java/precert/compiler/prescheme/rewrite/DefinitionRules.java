package precert.compiler.prescheme.rewrite;

import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Constant;

/** Rules 16 and 17. */
final class DefinitionRules {
  private final Editor editor;

  DefinitionRules(Editor editor) {
    this.editor = editor;
  }

  /** At (set! I E), a copy of E replaces every reference to I. */
  void definedConstant(Assignment at) {
    editor.record(Rule.DEFINED_CONSTANT, at);
    editor.substitute(at.variable(), at.value());
  }

  /** (set! I E) ⇒ #u. */
  Term unusedInitializer(Assignment at) {
    editor.record(Rule.UNUSED_INITIALIZER, at);
    return editor.replace(at, Constant.unspecified(at.position()));
  }
}
