package precert.compiler.stg;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Console;
import precert.compiler.language.Language;
import precert.compiler.language.World;

class LockstepTest {
  private static final String SOURCE =
      "letrec a = A; b = B a; k = \\x y. x; p = k b; f = \\x. case p x of { B y -> a } in f b";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "b.6 [(STACK,0)] | b.6 [(STACK,1)] | definition 8",
        "UPDTMARK | BUILDENV [] | definition 8",
        "BUILDENV [(NODE,2)]\\n  PUSHALTS | BUILDENV [(NODE,1)]\\n  PUSHALTS | definition 6",
        "BUILDENV [(STACK,1)] | BUILDENV [(STACK,0)] | definition 7",
        "(1,5)] | (1,4)] | definition 7",
        "BUILDENV [(STACK,5)] | BUILDENV [(STACK,4)] | the heaps differ",
        "RETURNCON B 1 | RETURNCON C 1 | ISTG is stuck",
        "RETURNCON A 0 | RETURNCON C 0 | the results differ",
        "ARGCHECK 1 | ARGCHECK 2 | only one has stopped"
      })
  void findsWhereWrongCodePartsFromStg2(String from, String to, String complaint) {
    Stg.Program program = Stg.read(new Language.Input(List.of(new Source("a.fun", SOURCE)), ""));
    Translator.Translation translation = program.translate();
    String code = translation.text().replace(from.translateEscapes(), to.translateEscapes());
    assertNotEquals(translation.text(), code);
    OutputStream nowhere = OutputStream.nullOutputStream();
    World world = new World(InputStream.nullInputStream(), nowhere, nowhere, Path.of(""));
    Language.Run run = new Language.Run(world, false, Map.of(), 1000);
    Function<Console, Language.Exit> lockstep =
        console -> {
          new Lockstep(program.expression(), translation, code, new Monitor(run, console)).start();
          return new Language.Exit(0, "");
        };
    String message =
        assertThrows(IllegalStateException.class, () -> Console.run(world, lockstep)).getMessage();
    assertTrue(message.contains(complaint), message);
  }
}
