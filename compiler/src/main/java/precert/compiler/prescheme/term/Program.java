package precert.compiler.prescheme.term;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Remark;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;

/** The defined variables and one term. It hands out the numbers. Rewriting changes it in place. */
public final class Program {
  private final List<Source> files;
  private final List<Variable> defined;
  private final List<Field> fields;
  private final List<Remark> warnings = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private String loadOutput = "";
  private Term root;
  private int nodeCount;
  private int variableCount;

  /** Numbers a first term. The files are the prelude and then the sources. */
  public Program(List<Source> files, List<Variable> defined, Term root) {
    this(files, defined, List.of(), root);
  }

  /** The same, with the fields that the program's record types declare. */
  public Program(List<Source> files, List<Variable> defined, List<Field> fields, Term root) {
    this.files = List.copyOf(files);
    this.fields = List.copyOf(fields);
    this.defined = List.copyOf(defined);
    this.root = root;
    for (Variable variable : defined) {
      admit(variable);
    }
    admit(root);
  }

  /** The files by number: the prelude and then the sources. */
  public List<Source> files() {
    return files;
  }

  /** The files without the prelude. */
  public List<Source> sources() {
    return files.subList(1, files.size());
  }

  /** The declared fields by number. */
  public List<Field> fields() {
    return fields;
  }

  /** What is allowed, but can hardly be meant. */
  public List<Remark> warnings() {
    return List.copyOf(warnings);
  }

  /** What a top level in Scheme 48's dialect wrote while it was loaded. */
  public String loadOutput() {
    return loadOutput;
  }

  public void noteLoadOutput(String text) {
    loadOutput = text;
  }

  public void warn(Position at, Diagnostic diagnostic, String... arguments) {
    warnings.add(remark(at, diagnostic, arguments));
  }

  /** The defined variables by number. */
  public List<Variable> defined() {
    return defined;
  }

  /** The text of each string literal by number. */
  public List<String> strings() {
    return strings;
  }

  public Term root() {
    return root;
  }

  /** The root without its letrec: what runs first. */
  public Term body() {
    return root instanceof Letrec letrec ? letrec.body() : root;
  }

  /** The lambdas that the root binds. */
  public List<Lambda> procedures() {
    return root instanceof Letrec letrec ? letrec.lambdas() : List.of();
  }

  public void replaceRoot(Term newRoot) {
    root = newRoot;
  }

  /** One more than the highest node number so far. */
  public int nodeCount() {
    return nodeCount;
  }

  /** One more than the highest variable number so far. */
  public int variableCount() {
    return variableCount;
  }

  /** Numbers the new nodes of a term in preorder, and records their references. */
  public void admit(Term term) {
    if (term.number != Term.UNNUMBERED) {
      return;
    }
    term.number = nodeCount++;
    if (term instanceof Reference reference) {
      reference.variable().link(reference);
    } else if (term instanceof Constant constant) {
      if (constant.sort() == Sort.STRING && constant.value == Term.UNNUMBERED) {
        constant.value = strings.size();
        strings.add(constant.text());
      }
    } else if (term instanceof Lambda lambda) {
      for (Variable parameter : lambda.parameters()) {
        admit(parameter);
      }
    } else if (term instanceof Letrec letrec) {
      for (Lambda lambda : letrec.lambdas()) {
        admit(lambda.variable());
      }
    }
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      admit(child);
    }
  }

  /** Numbers a variable if it is new. */
  public void admit(Variable variable) {
    if (variable.number == Term.UNNUMBERED) {
      variable.number = variableCount++;
    }
  }

  /** Takes a term out of the program for good, and forgets its references. */
  public void discard(Term term) {
    term.detach();
    forget(term);
  }

  private static void forget(Term term) {
    if (term instanceof Reference reference) {
      reference.variable().unlink(reference);
    }
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      forget(child);
    }
  }

  public Remark remark(Position at, Diagnostic diagnostic, String... arguments) {
    return files.get(at.file()).remark(at.line(), at.column(), diagnostic, arguments);
  }

  public CompileError error(Position at, Diagnostic diagnostic, String... arguments) {
    return files.get(at.file()).error(at.line(), at.column(), diagnostic, arguments);
  }
}
