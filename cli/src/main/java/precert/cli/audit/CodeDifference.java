package precert.cli.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import precert.checker.m68k.Text;
import precert.checker.text.SourceText;
import precert.compiler.Languages;

/** Explains a rejection in which the sources are those that were certified. */
record CodeDifference(Audit audit, Lines out, Languages languages) {
  /** The executable is not the one whose digest the certificate has. */
  void explainChangedFile() {
    out.add(executable() + ": error: this file has been changed since it was compiled");
    Audit merits = audit.onItsMerits();
    boolean located = locate(merits);
    if (merits.fault == null) {
      out.add("It would still be accepted with its new digest, so it does what the source means.");
    } else if (located) {
      out.add("So changed, it " + consequence(merits.fault) + ".");
    } else {
      showFailure(merits, merits.fault);
    }
  }

  /** The digests are right, and the evidence is not. */
  void explainFailure() {
    Fault fault = Objects.requireNonNull(audit.fault);
    boolean isAboutCode = List.of("executable", Listing.LINK).contains(fault.link());
    out.add(
        isAboutCode
            ? executable() + ": error: this is not shown to do what its source means"
            : audit.name + ": error: this certificate does not fit these files");
    if (isAboutCode && locate(audit)) {
      out.add("So changed, it " + consequence(fault) + ".");
    } else {
      showFailure(audit, fault);
    }
  }

  private String executable() {
    return Objects.requireNonNull(audit.executable).path();
  }

  /** Shows the first difference from what was compiled, if that can be had again. */
  private boolean locate(Audit now) {
    byte[] present = now.seen.files.executable();
    Optional<Original> original = Original.of(now.seen, languages);
    int offset = original.map(it -> Arrays.mismatch(it.executable(), present)).orElse(-1);
    if (offset < 0) {
      return false;
    }
    byte[] compiled = original.get().executable();
    if (!now.isNative()) {
      showListingLine(SourceText.decode(compiled), SourceText.decode(present));
    } else if (showInstruction(now.withExecutable(compiled), now)) {
      return true;
    } else if (!original.get().hasTheDigest()) {
      return false;
    } else {
      out.add(
          offset == Math.min(compiled.length, present.length)
              ? "It had %d bytes, and has %d.".formatted(compiled.length, present.length)
              : "Byte %d of the file was 0x%02x, and is 0x%02x. No instruction of the program holds it."
                  .formatted(offset, compiled[offset], present[offset]));
    }
    return true;
  }

  private void showListingLine(String compiled, String present) {
    List<String> before = compiled.lines().toList();
    List<String> after = present.lines().toList();
    int line = Arrays.mismatch(before.toArray(String[]::new), after.toArray(String[]::new));
    if (line >= 0) {
      out.add("  line " + (line + 1) + " was  " + (line < before.size() ? before.get(line) : ""));
      out.add("  line " + (line + 1) + " is   " + (line < after.size() ? after.get(line) : ""));
    }
  }

  private boolean showInstruction(Audit before, Audit now) {
    if (before.listing == null || before.seen.image == null || now.seen.image == null) {
      return false;
    }
    Text text = before.seen.image.text();
    int address = text.address() + text.bytes().mismatch(now.seen.image.text().bytes());
    Optional<Listing.Line> was = before.listing.lineAt(address);
    if (was.isPresent()) {
      int start = was.get().address();
      String is = new Disassembler(now.seen.image).printAt(start);
      out.add("  " + Listing.hex(start) + " was  " + was.get().text());
      out.add("  " + Listing.hex(start) + " is   " + is);
      out.quote(before, was.get().origin().place(), "note: that instruction came from this line");
    }
    return was.isPresent();
  }

  private static String consequence(Fault fault) {
    return fault.link().equals(Listing.LINK)
        ? "no longer keeps in step with the source"
            + fault.address().map(at -> "; the checker finds that at " + Listing.hex(at)).orElse("")
        : "is no longer what the certificate describes";
  }

  private void showFailure(Audit failed, Fault fault) {
    Optional<TermDifference> difference = Explanation.termDifference(failed);
    Optional<Listing.Line> instruction =
        fault
            .address()
            .flatMap(at -> Optional.ofNullable(failed.listing).flatMap(it -> it.lineAt(at)));
    if (difference.isPresent()) {
      out.quote(failed, difference.get().place(), "note: this is not what was compiled");
      difference.get().inWords(failed.text(difference.get().place())).ifPresent(out::add);
      return;
    } else if (failed.failedStep != null) {
      Step step = failed.failedStep;
      String words = "note: step %d rewrites this by %s, which does not apply here";
      out.quote(failed, step.place(), words.formatted(step.number(), step.rule()));
    } else if (instruction.isPresent()) {
      Listing.Line line = instruction.get();
      out.add("The 68000's code and the source part ways at or before this instruction:");
      out.add("  " + Listing.hex(line.address()) + "  " + line.text());
      out.quote(failed, line.origin().place(), "note: that instruction came from this line");
    } else if (fault.address().isPresent()) {
      out.add(
          "The checker stops at "
              + Listing.hex(fault.address().get())
              + ": "
              + fault.condition()
              + ".");
    } else {
      out.quote(failed, fault.line(), "note: the link `" + fault.link() + "` fails here");
    }
    for (Fault.Mismatch mismatch : fault.mismatches()) {
      out.say("  of", mismatch.what());
      out.say("  expected", mismatch.expected());
      out.say("  found", mismatch.found());
    }
  }
}
