package precert.tests.trust;

import java.nio.file.Path;
import java.util.stream.Stream;

/** Commands that start a class in a Java of its own, with the heap that the limits assume. */
final class Jvm {
  private Jvm() {}

  static String[] command(Class<?> main, String... arguments) {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return Stream.concat(java, Stream.of(arguments)).toArray(String[]::new);
  }
}
