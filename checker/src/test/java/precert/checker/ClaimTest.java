package precert.checker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertRejects;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;
import precert.checker.refusal.Fault;

/** A certificate supplies evidence, and never chooses what is claimed. */
class ClaimTest {
  private static final String SWAPPED = Faults.path("language-swap/fib.cert.json").toString();
  private static final String RULES = "../cli/src/test/resources/frozen/rules.cert.json";

  @TempDir Path folder;

  @Test
  void theSourcesNamesGiveTheLanguage() {
    Verdict verdict = Checker.check(Path.of(SWAPPED), List.of(), null, Pins.NONE, Observer.NONE);
    assertEquals(
        new Fault.Mismatch<>("the language", Language.PRESCHEME, Language.MACSCHEME),
        assertInstanceOf(Verdict.Rejected.class, verdict).fault());
  }

  @Test
  void theNameThatCountsIsThatOfTheFileRead() throws IOException {
    String certificate = sum("e.arith");
    assertRun(0, "accepted: arith", certificate);
    String renamed = Files.copy(folder.resolve("e.arith"), folder.resolve("e.txt")).toString();
    assertRun(1, "expected prescheme, found arith", certificate, "--source", renamed);
    assertRun(0, "accepted: arith", certificate, "--source", renamed, "--language", "arith");
    assertRun(1, "expected stg, found arith", certificate, "--language", "stg");
    assertRun(0, "accepted: arith", sum("E.ARITH"));
  }

  @Test
  void anExecutableIsNoListingEvenWhereNothingGivesTheLanguage() throws IOException {
    Inputs nameless =
        Inputs.inMemory(
            List.of(Files.readAllBytes(Faults.path("language-swap/fib.scm"))),
            Files.readAllBytes(Faults.path("language-swap/fib")));
    Verdict verdict = Checker.check(Files.readAllBytes(Path.of(SWAPPED)), nameless, Observer.NONE);
    assertEquals(
        "the code is also an executable",
        assertInstanceOf(Verdict.Rejected.class, verdict).condition());
    assertRun(1, "the code is also an executable", SWAPPED, "--language", "macscheme");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\177ELF: const 1\n",
        "`\032: const 1\n",
        "\0\0\3\u00f3: const 1\n",
        "\0\u00ff\u00fe\0: const 1\n",
        "S0030000FC: const 1\n",
        "const 1\nS1130000AA: restore\n",
        "#!/bin/sh: const 1\n",
        "const 1 ; \177ELF\n"
      })
  void noListingLooksLikeAFileThatASystemLoads(String code) {
    assertRejects("the code is", () -> Listing.requireNoExecutable(code.getBytes(ISO_8859_1)));
  }

  @Test
  void noListingHasACartridgesHeader() {
    Listing.requireNoExecutable((" ".repeat(0xFF) + "SEGA\n").getBytes(UTF_8));
    byte[] cartridge = (" ".repeat(0x100) + "SEGA\n").getBytes(UTF_8);
    assertRejects("also an executable", () -> Listing.requireNoExecutable(cartridge));
  }

  @Test
  void anAcceptanceNamesTheFilesReadAndTheMapThatItAssumes() throws IOException {
    String files = "files: " + folder.resolve("code") + " from " + folder.resolve("e.arith");
    assertRun(0, "; map: {x=0}; t: 1; " + files + "\n", sum("e.arith"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"e.arith .arith", "e.arith, f.arith", "e\".arith"})
  void aNameThatCouldPassForAnotherIsQuoted(String name) throws IOException {
    String quoted = '"' + folder.resolve(name).toString().replace("\"", "\"\"") + '"';
    assertRun(0, " from " + quoted + "\n", sum(name));
  }

  @Test
  void aTargetOrABoardIsTheUsersToPin() throws IOException {
    assertRun(0, "; format: 1; target: linux; ", RULES, "--target", "linux");
    assertRun(1, "does not run on the target atari", RULES, "--target", "atari");
    assertRun(1, "only PreScheme is compiled for a target", sum("e.arith"), "--target", "linux");
    String board = Files.writeString(folder.resolve("board.scm"), "(define x 1)").toString();
    assertRun(1, "does not run on the target board", RULES, "--board", board);
    Files.writeString(folder.resolve("board.scm"), "1 ; \u202e");
    assertRun(2, "board.scm: a direction control", RULES, "--board", board);
    assertRun(2, "missing.scm: not found", RULES, "--board", "missing.scm");
    assertRun(2, "not both", RULES, "--board", board, "--target", "sbc");
    assertRun(2, "unknown target vax", RULES, "--target", "vax");
    assertRun(2, "unknown language cobol", RULES, "--language", "cobol");
  }

  @Test
  void theUserCanRefuseAnOlderPrelude() throws IOException {
    assertRun(0, "; format: 1; ", RULES, "--min-format", "1");
    assertRun(1, "the version: expected 2 or later, found 1", RULES, "--min-format", "2");
    assertRun(0, "accepted: arith", sum("e.arith"), "--min-format", "2");
    assertRun(2, "unknown format 4", RULES, "--min-format", "4");
    assertRun(2, "unknown format new", RULES, "--min-format", "new");
  }

  @Test
  void versionOneHasNoDialect() {
    String source = "(define-structure p (export main) (open prescheme) (begin (define (main) 0)))";
    Inputs inputs = Inputs.inMemory(List.of(source.getBytes(UTF_8)), Forgery.EXECUTABLE);
    Verdict verdict =
        Checker.check(Forgery.of(source, List.of(), List.of()), inputs, Observer.NONE);
    assertEquals(
        "version 1 has no configuration files",
        assertInstanceOf(Verdict.Rejected.class, verdict).condition());
  }

  @Test
  void aStructureSaysWhichFilesItLoads() throws IOException {
    Path packages =
        write(
            "p/packages.scm",
            "(define-structure p (export main) (open prescheme) (files (lib a) b))");
    List<Path> loaded = List.of(packages, write("p/lib/a.scm", "1"), write("p/b.scm", "2"));
    Path other = write("other.scm", "3");
    Certificate listing = listing("p/packages.scm", "other.scm", "p/b.scm");
    Path certificate = folder.resolve("c.json");
    for (List<Path> given : List.of(List.<Path>of(), List.of(packages), loaded)) {
      Optional<Inputs.Names> names = new Disk(certificate, given, other).read(listing).names();
      assertEquals(loaded, names.orElseThrow().sources());
    }
    Disk passedOver = new Disk(certificate, List.of(packages, other), other);
    assertRejects("do not load it as source 2", () -> passedOver.read(listing));
    write("p/lib/a.scm", "(define-structure q (export main) (open prescheme))");
    assertRejects(
        "loads a configuration file", () -> new Disk(certificate, List.of(), other).read(listing));
  }

  @Test
  void aPathInACertificateCannotForgeALine() {
    String output =
        assertRun(2, "x\\u000aaccepted: ", Faults.path("forged-line/fib.cert.json").toString());
    assertEquals(1, output.lines().count());
  }

  private static Certificate listing(String... paths) {
    List<FileDigest> sources = Stream.of(paths).map(path -> new FileDigest(path, "")).toList();
    return new Certificate(1, "prescheme", sources, sources.get(0), new Json.Members());
  }

  /** Writes a right compilation of an expression, and gives its certificate's path. */
  private String sum(String name) throws IOException {
    byte[] source = Files.readAllBytes(write(name, "x"));
    byte[] code = Files.readAllBytes(write("code", "load x\n"));
    Map<String, ?> body = Map.of("variables", Map.of("x", 0), "t", 1);
    byte[] certificate =
        Forgery.certificate(
            "arith", FileDigest.of(name, source), FileDigest.of("code", code), body);
    return Files.write(folder.resolve("code.cert.json"), certificate).toString();
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static String assertRun(int status, String message, String... arguments) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(bytes, true, UTF_8);
    int found = Main.run(List.of(arguments), stream, stream);
    String output = bytes.toString(UTF_8);
    assertTrue(found == status && output.contains(message), found + ": " + output);
    return output;
  }
}
