package precert.checker.prescheme.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import precert.certificates.Proof;
import precert.checker.prescheme.pal.Derivation;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.Instruction.Place;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;

/**
 * Oliva and Wand's byte code, as docs/reference/pure.md gives it. Each instruction is defined by
 * eight of PAL's, which keep the locals and the stack in the slots, so the storage-layout link
 * needs no second machine. Own procedures are called only in tail position and never by standard
 * ones, and the root never returns, so {@code halt} may do what the root does last. Throughout, a
 * term in tail position is also one whose value is wanted.
 */
public final class ByteCode extends Derivation {
  /** The term's usual code, and then the byte code, which runs in place of its own part. */
  public final PalProgram pal;

  private final List<Head> standards = new ArrayList<>();
  private final Proof proof;
  private final List<String> listed;
  private final Term finish;
  private final int n0, n;
  private int up = -1, used, points;

  public ByteCode(Program program, PalProgram usual, Proof proof, List<String> listed) {
    super(program);
    this.proof = proof;
    this.listed = listed;
    code.addAll(usual.code());
    var entries = new TreeMap<>(usual.procedures());
    pal = new PalProgram(code, entries, usual.definedVariables(), usual.strings());
    var own = new ArrayList<>(entries.keySet().stream().map(program::variable).toList());
    own.removeIf(name -> name.lambda().position().file() == 0 && standards.add(name));
    Term main = program.root().last();
    finish = main.last().head() == Primitive.EXIT ? main.last().first() : main;
    Rejection.require(isStandard(finish) && finish.children().size() == 2, "no exit ends the root");
    var globals = proof.types().headMap(program.defined().size()).keySet();
    n0 = globals.size() + own.size() - 1;
    n = n0 + program.root().children().stream().mapToInt(it -> depth(it, it)).max().orElse(0);
    code.set(0, new Instruction.Jump(code.size() - 1));
    for (int global : globals) {
      point("constant", 0, true, new Instruction.Literal(Constant.UNSPECIFIED));
      point("add-global-to-env*", 1, false, top(), new Instruction.Assign(Place.DEFINED, global));
      up++;
    }
    point("closerecs", 0, false);
    up = n0;
    compile(main, true, true);
    for (Variable name : own) {
      used = name.lambda().bound().size();
      entries.put(name.number(), new PalProgram.Procedure(name.label, code.size(), used));
      body(name.lambda(), true, true);
    }
    Rejection.requireEqual("the number of points", points, listed.size());
  }

  /** The most locals in scope. A standard procedure has none, and may call only its own kind. */
  private int depth(Term term, Term procedure) {
    boolean standard = procedure.isBinding() && standards.contains(procedure.name());
    boolean callsOwn = term.head() == Head.Form.COMBINATION && !term.isLet() && !isStandard(term);
    Rejection.require(!standard || !callsOwn, "a standard procedure calls another kind");
    int inner = term.children().stream().mapToInt(it -> depth(it, procedure)).max().orElse(0);
    return standard ? 0 : term.bound().size() + inner;
  }

  private boolean isStandard(Term call) {
    return call.head() == Head.Form.COMBINATION && standards.contains(call.first().head());
  }

  private void compile(Term term, boolean tail, boolean value) {
    Head head = term.head();
    String apply = value ? "prim-apply" : "prim-apply/ignore";
    boolean exits = tail && head == Primitive.EXIT && isStandard(term.first());
    if (exits && term.first().first().head().equals(finish.first().head())) {
      compile(term.first().last(), true, true);
    } else if (head == Head.Form.BEGIN) {
      term.allButLast().forEach(command -> compile(command, false, false));
      compile(term.last(), tail, value);
    } else if (head == Head.Form.IF || head instanceof Head.Case) {
      choice(term, tail, value);
    } else if (term.isLet()) {
      if (!tail) {
        point("save-env", 0, true);
      }
      point(push(term.allButFirst()).size() == 1 ? "add-to-env*" : "add-to-env", 0, false);
      body(term.first(), tail, value);
    } else if (head == Head.Form.COMBINATION && !isStandard(term)) {
      Rejection.require(tail, "a call must return");
      List<Integer> operands = push(term.allButFirst());
      compile(term.first(), false, true);
      point("tail-call", 0, false, top(), new Instruction.Call(operands));
    } else if (tail) {
      call("halt", finish, push(List.of(term)), true);
      code.set(code.size() - 1, new Instruction.Apply(Primitive.EXIT, List.of(used - 1)));
    } else if (head instanceof Head.Assignment set) {
      compile(term.first(), false, true);
      Instruction assign = new Instruction.Assign(Place.DEFINED, set.variable().number());
      point(value ? "update-store" : "update-store/ignore", value ? 0 : 1, false, top(), assign);
      if (value) {
        point(apply, 1, true, new Instruction.Literal(Constant.UNSPECIFIED));
      }
    } else if (head instanceof Primitive op) {
      point(apply, op.operands.size(), value, new Instruction.Apply(op, push(term.children())));
    } else if (isStandard(term)) {
      call(apply, term, push(term.allButFirst()), value);
    } else if (value && head instanceof Variable name) {
      Rejection.require(!standards.contains(name), "a standard procedure is used as a value");
      point(name.isDefined() ? "fetch-global" : "fetch-local", 0, true, fetch(name));
    } else if (value) {
      point("constant", 0, true, new Instruction.Literal((Constant) head));
    }
  }

  /** An {@code if} dispatches on #f to its second arm, and otherwise falls into its first. */
  private void choice(Term term, boolean tail, boolean value) {
    int base = push(List.of(term.first())).get(0);
    int fork = point(term.head() == Head.Form.IF ? "brf" : "jmp", 1, false, top());
    List<List<Constant>> ofIf = List.of(List.of(), List.of(Constant.FALSE));
    var data = (term.head() instanceof Head.Case it ? it.arms() : ofIf).iterator();
    var skips = new TreeMap<Integer, Integer>();
    code.set(fork - 2, new Instruction.Dispatch(skips));
    List<Integer> exits = new ArrayList<>();
    for (Term arm : term.allButFirst()) {
      if (data.hasNext()) {
        data.next().forEach(key -> skips.putIfAbsent(key.value(), code.size() - fork + 1));
      } else {
        code.set(fork - 1, new Instruction.Jump(code.size() - fork));
      }
      used = base;
      compile(arm, tail, value);
      if (!tail) {
        exits.add(point(arm == term.last() ? "label" : "goto", 0, false));
      }
    }
    exits.forEach(exit -> code.set(exit - 1, new Instruction.Jump(code.size() - exit)));
  }

  /** A lambda's body, with its parameters in the last slots. */
  private void body(Term lambda, boolean tail, boolean value) {
    int count = lambda.bound().size(), base = used - count;
    for (int i = 0; i < count; i++, up++) {
      slots.put(lambda.bound().get(i), base + i);
    }
    compile(lambda.first(), tail, value);
    if (!tail) {
      point(value ? "restore-env" : "restore-env/ignore", used - base + 1, value, top());
    }
    up -= count;
  }

  private List<Integer> push(List<Term> operands) {
    operands.forEach(operand -> compile(operand, false, true));
    return IntStream.range(used - operands.size(), used).boxed().toList();
  }

  private void call(String name, Term standard, List<Integer> from, boolean value) {
    Instruction make = new Instruction.MakeCont(used), call = new Instruction.Call(from);
    point(name, from.size(), value, make, fetch((Variable) standard.first().head()), call);
  }

  private Instruction top() {
    return new Instruction.Fetch(Place.SLOT, used - 1);
  }

  /** Holds the certificate to a point, and completes its PAL. Gives the next PAL point. */
  private int point(String name, int pops, boolean pushes, Instruction... first) {
    int sp = n + used - Math.max(0, up - n0), depth = Math.max(n, sp - 8) + 1;
    Rejection.require(points < Math.min(listed.size(), proof.instances().size()), "too few points");
    String line = name + " N0=" + n0 + " up=" + up + " N=" + n + " sp=" + sp;
    Rejection.requireEqual("point " + points, line, listed.get(points));
    Proof.Instance given = proof.instances().get(points++);
    var held = IntStream.of(1, 2, 3).mapToObj(i -> given.holds().get("a" + i)).toList();
    var pointers = IntStream.of(up, n0, n).mapToObj(i -> "(- base " + 4 * (i + 1) + ")").toList();
    Rejection.requireEqual("a1, a2 and a3 at " + line, pointers, held);
    Rejection.require(given.point() == code.size() && given.depth() == depth, "no instance fits");
    code.addAll(List.of(first));
    code.addAll(List.of(new Instruction.Dispose(pops), new Instruction.Reserve(pushes ? 1 : 0)));
    used -= pops;
    code.add(pushes ? new Instruction.Assign(Place.SLOT, used++) : IGNORE);
    IntStream.range(code.size(), given.point() + 8).forEach(point -> code.add(IGNORE));
    return code.size();
  }
}
