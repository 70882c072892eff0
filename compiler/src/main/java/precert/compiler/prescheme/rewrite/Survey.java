package precert.compiler.prescheme.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Components;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** One walk over the live code: which procedures there are, who uses them, and what they need. */
final class Survey {
  /** A letrec, and the procedure whose own code holds it. */
  record Site(Letrec letrec, Procedure host) {}

  /** The root's body, and then every procedure that it can reach. */
  final List<Procedure> procedures = new ArrayList<>();

  /** The letrecs but the root, each before those inside it. */
  final List<Site> sites = new ArrayList<>();

  /** By a variable's number: the procedure that it names, or the one whose own code binds it. */
  private final @Nullable Procedure[] byVariable;

  private final List<Procedure.Use> freeUses = new ArrayList<>();

  private Survey(Program program) {
    byVariable = new Procedure[program.variableCount()];
    procedures.add(new Procedure(0, null));
    for (int i = 0; i < procedures.size(); i++) {
      Procedure procedure = procedures.get(i);
      walk(procedure.isRootBody() ? program.body() : procedure.lambda(), procedure);
    }
    for (Procedure.Use use : freeUses) {
      need(use.host(), use.reference().variable());
    }
  }

  /** Surveys the program, and drops the procedures that nothing live refers to. */
  static Survey droppingDead(Editor editor) {
    Survey survey = new Survey(editor.program);
    LetrecRules rules = new LetrecRules(editor);
    // Inner letrecs go first: their dead procedures may refer to dead ones further out.
    for (int i = survey.sites.size() - 1; i >= 0; i--) {
      Site site = survey.sites.get(i);
      for (Lambda live : survey.dropDead(rules, site.letrec())) {
        survey.procedure(live).host = site.host();
      }
    }
    if (editor.program.root() instanceof Letrec root) {
      survey.dropDead(rules, root);
    }
    return survey;
  }

  Procedure procedure(Lambda lambda) {
    return owner(lambda.variable());
  }

  /** The procedure whose own code binds a parameter. */
  Procedure owner(Variable variable) {
    return requireNonNull(byVariable[variable.number()]);
  }

  /** The procedures, by index, that can reach themselves. */
  BitSet recursive() {
    List<List<Integer>> users = new ArrayList<>();
    for (Procedure procedure : procedures) {
      List<Integer> hosts = new ArrayList<>();
      for (Procedure.Use use : procedure.uses) {
        hosts.add(use.host().index);
      }
      users.add(hosts);
    }
    BitSet recursive = new BitSet();
    for (Components.Component component : Components.of(users)) {
      for (int index : component.vertices()) {
        recursive.set(index, component.cyclic());
      }
    }
    return recursive;
  }

  private List<Lambda> dropDead(LetrecRules rules, Letrec letrec) {
    List<Lambda> live = new ArrayList<>();
    List<Lambda> dead = new ArrayList<>();
    for (Lambda lambda : letrec.lambdas()) {
      (byVariable[lambda.variable().number()] == null ? dead : live).add(lambda);
    }
    if (!dead.isEmpty()) {
      rules.drop(letrec, dead);
    }
    if (live.isEmpty()) {
      rules.empty(letrec);
    }
    return live;
  }

  private void walk(Term term, Procedure host) {
    if (term instanceof Reference reference) {
      meet(reference, host);
    } else if (term instanceof Letrec letrec) {
      sites.add(new Site(letrec, host));
      walk(letrec.body(), host);
      return;
    } else if (term instanceof Lambda lambda) {
      for (Variable parameter : lambda.parameters()) {
        byVariable[parameter.number()] = host;
      }
    }
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      walk(child, host);
    }
  }

  private void meet(Reference reference, Procedure host) {
    Variable variable = reference.variable();
    if (variable.isProcedure()) {
      if (byVariable[variable.number()] == null) {
        Procedure found = new Procedure(procedures.size(), variable.lambda());
        byVariable[variable.number()] = found;
        procedures.add(found);
      }
      owner(variable).uses.add(new Procedure.Use(reference, host));
    } else if (variable.isParameter() && owner(variable) != host) {
      freeUses.add(new Procedure.Use(reference, host));
    }
  }

  /** Whoever uses a procedure must supply what it needs, up to the variable's owner. */
  private void need(Procedure procedure, Variable variable) {
    if (procedure != owner(variable) && procedure.needs.add(variable)) {
      for (Procedure.Use use : procedure.uses) {
        need(use.host(), variable);
      }
    }
  }
}
