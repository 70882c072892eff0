package precert.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import precert.compiler.Languages;
import precert.compiler.language.World;

/** The {@code precert} process. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // System.out would hide a closed pipe or a full disk.
    World world =
        new World(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Path.of("").toAbsolutePath());
    System.exit(new Precert(world, Languages.standard()).run(arguments));
  }
}
