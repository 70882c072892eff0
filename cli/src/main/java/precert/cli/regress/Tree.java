package precert.cli.regress;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.Strings;
import precert.cli.Failure;
import precert.cli.Job;
import precert.cli.Terminal;
import precert.compiler.Languages;
import precert.compiler.diagnostic.Source;

/**
 * The programs and certificates under a folder.
 *
 * @param files reads names that start from that folder
 */
record Tree(Terminal files, Languages languages) {
  /** The extension of a folder that holds a program's data. */
  static final String DATA = ".files";

  byte[] read(String name) {
    return files.readOrdinary(name);
  }

  /** A link that leads nowhere counts, so that it is reported and not passed over. */
  boolean has(String name) {
    return Files.exists(files.path(name), LinkOption.NOFOLLOW_LINKS);
  }

  String readText(String name) {
    return Source.decode(name, read(name)).text();
  }

  /** The name of a file as a subject would have it. */
  String nameOf(Path file) {
    return files
        .world()
        .folder()
        .relativize(file)
        .normalize()
        .toString()
        .replace(file.getFileSystem().getSeparator(), "/");
  }

  NavigableSet<Subject> subjects() throws IOException {
    NavigableSet<Subject> subjects = new TreeSet<>();
    Files.walkFileTree(
        files.world().folder(),
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new Walk(subjects));
    for (Subject subject : List.copyOf(subjects)) {
      accountedFor(subject).forEach(name -> subjects.remove(new Subject(Subject.Kind.STRAY, name)));
    }
    for (Subject library : libraries(subjects)) {
      subjects.remove(library);
    }
    return subjects;
  }

  /** A program's expected results, or a certificate's executable, which may be called a.out. */
  private static List<String> accountedFor(Subject subject) {
    return switch (subject.kind()) {
      case PROGRAM ->
          List.of(subject.beside(Expectation.OUTPUT), subject.beside(Expectation.STATUS));
      case CERTIFICATE -> List.of(Strings.CS.removeEnd(subject.name(), Job.CERTIFICATE));
      case STRAY, FOLDER -> List.of();
    };
  }

  /** The sources that are only parts of other programs. */
  private List<Subject> libraries(Set<Subject> subjects) {
    Set<Subject> bare = new HashSet<>();
    for (Subject subject : subjects) {
      if (subject.kind() == Subject.Kind.PROGRAM
          && !has(subject.beside(Recipe.ARGUMENTS))
          && !Expectation.exists(this, subject)) {
        bare.add(subject);
      }
    }
    List<Subject> libraries = new ArrayList<>();
    // Finding a program's parts means reading it, so the search ends when none is left to find.
    for (Iterator<Subject> rest = subjects.iterator(); rest.hasNext() && !bare.isEmpty(); ) {
      Subject subject = rest.next();
      for (String source : sources(subject)) {
        Subject part = new Subject(Subject.Kind.PROGRAM, source);
        if (!part.equals(subject) && bare.remove(part)) {
          libraries.add(part);
        }
      }
    }
    return libraries;
  }

  private List<String> sources(Subject subject) {
    try {
      return subject.kind() == Subject.Kind.PROGRAM
          ? partsOf(Recipe.read(this, subject))
          : List.of();
    } catch (Failure reportedWhenItIsExamined) {
      return List.of();
    }
  }

  /** A program's sources, its board, and whatever its structures load. */
  private List<String> partsOf(Recipe recipe) {
    List<String> parts = new ArrayList<>(recipe.sources());
    parts.addAll(recipe.arguments().values("--board"));
    for (String loaded : recipe.read(this).configurations().filesOfStructures()) {
      parts.add(nameOf(files.path(loaded)));
    }
    return parts;
  }

  private final class Walk extends SimpleFileVisitor<Path> {
    private final Set<Subject> subjects;

    Walk(Set<Subject> subjects) {
      this.subjects = subjects;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return isPassedOver(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      String name = nameOf(file);
      if (isPassedOver(file)) {
        return FileVisitResult.CONTINUE;
      } else if (name.endsWith(Job.CERTIFICATE)) {
        subjects.add(new Subject(Subject.Kind.CERTIFICATE, name));
      } else if (languages.claiming(name).isPresent()) {
        subjects.add(new Subject(Subject.Kind.PROGRAM, name));
      } else if (Strings.CI.endsWithAny(name, Expectation.OUTPUT, Expectation.STATUS)) {
        subjects.add(new Subject(Subject.Kind.STRAY, name));
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
      if (file.equals(files.world().folder())) {
        throw cause;
      }
      // A link back up hides nothing, and another shard's lock or scratch file may come and go.
      boolean harmless =
          cause instanceof FileSystemLoopException || cause instanceof NoSuchFileException;
      if (!harmless && !isPassedOver(file)) {
        subjects.add(new Subject(Subject.Kind.FOLDER, nameOf(file)));
      }
      return FileVisitResult.CONTINUE;
    }

    private boolean isPassedOver(Path path) {
      String name = String.valueOf(path.getFileName());
      return !path.equals(files.world().folder()) && (name.startsWith(".") || name.endsWith(DATA));
    }
  }
}
