package precert.checker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.unmodifiableMap;
import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.Field;
import precert.certificates.FileDigest;
import precert.certificates.FormatException;
import precert.certificates.Platform;
import precert.checker.arith.Arith;
import precert.checker.macscheme.MacScheme;
import precert.checker.prescheme.expand.Dialect;
import precert.checker.refusal.Rejection;
import precert.checker.stg.Stg;
import precert.checker.text.SourceText;

/** Checks certificates. No input makes it throw, and checks share nothing that changes. */
public final class Checker {
  private static final long STACK_BYTES = 256L << 20;

  private Checker() {}

  /** Checks a certificate against the files that the inputs give for it, with nothing pinned. */
  public static Verdict check(byte[] certificate, Inputs inputs, Observer observer) {
    return check(certificate, inputs, Pins.NONE, observer);
  }

  /** Checks a certificate against the files that the inputs give for it. */
  public static Verdict check(byte[] certificate, Inputs inputs, Pins pins, Observer observer) {
    Chain chain = new Chain(observer);
    return onOwnThread(() -> judge(certificate, inputs, pins, chain), chain);
  }

  /** Checks a file against those that it names, or against other sources or another binary. */
  public static Verdict check(
      Path certificate, List<Path> sources, @Nullable Path binary, Pins pins, Observer observer) {
    Chain chain = new Chain(observer);
    Disk disk = new Disk(certificate, sources, binary);
    return onOwnThread(() -> judge(disk.read(certificate), disk, pins, chain), chain);
  }

  /** The board that a file describes. It is a source like any other, and must not mislead. */
  public static Platform board(Path file) throws IOException {
    try {
      return Platform.ofBoard(SourceText.read(new Disk(file, List.of(), null).read(file), 0));
    } catch (Rejection rejection) {
      throw new IOException(file + ": " + rejection.fault(), rejection);
    }
  }

  private static Verdict judge(byte[] bytes, Inputs inputs, Pins pins, Chain chain)
      throws IOException {
    Certificate certificate = Certificate.read(bytes);
    Language language =
        Language.named(certificate.language())
            .orElseThrow(() -> new Rejection("unknown language " + certificate.language()));
    Links links =
        switch (language) {
          case PRESCHEME -> new PreScheme(certificate, pins);
          case ARITH -> new Arith(new Field(certificate.body()));
          case MACSCHEME -> new MacScheme(new Field(certificate.body()));
          case STG -> new Stg(certificate.body());
        };

    chain.enter("files");
    require(!certificate.sources().isEmpty(), "the certificate names no source");
    Inputs.Contents files = inputs.read(certificate);
    chain.observer.files(certificate, files);
    List<String> texts = texts(certificate.sources(), files.sources());
    requireLanguage(language, texts, files, pins);
    requireDigest(certificate.executable(), files.executable());

    links.check(texts, files.executable(), chain);
    chain.observer.linkPassed(chain.link);
    files.names().ifPresent(names -> chain.terms.put("files", names.toString()));
    return new Verdict.Accepted(
        language.toString(), unmodifiableMap(chain.counts), unmodifiableMap(chain.terms));
  }

  /**
   * The user's word or the sources' names give the language. Where there are neither, the code
   * still cannot be a listing of one language and an executable of another.
   */
  private static void requireLanguage(
      Language claimed, List<String> texts, Inputs.Contents files, Pins pins) {
    if (pins.language().isPresent()) {
      requireEqual("the language", pins.language().get(), claimed);
    } else if (files.names().isPresent()) {
      // A file that a structure loads may have any name.
      List<Path> sources = files.names().get().sources();
      for (Path source : Dialect.isScheme48(texts) ? sources.subList(0, 1) : sources) {
        if (Language.of(source) != claimed) {
          throw new Rejection("the language", Language.of(source), claimed).at(source.toString());
        }
      }
    }
    if (claimed != Language.PRESCHEME) {
      require(pins.platform().isEmpty(), "only PreScheme is compiled for a target");
      Listing.requireNoExecutable(files.executable());
    }
  }

  private static List<String> texts(List<FileDigest> digests, List<byte[]> sources) {
    requireEqual("the number of sources", sources.size(), digests.size());
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      String text = SourceText.read(sources.get(i), i + 1);
      requireDigest(digests.get(i), text.getBytes(UTF_8));
      texts.add(text);
    }
    return texts;
  }

  private static void requireDigest(FileDigest file, byte[] bytes) {
    String found = FileDigest.of(file.path(), bytes).sha256();
    if (!found.equals(file.sha256())) {
      throw new Rejection("the SHA-256", file.sha256(), found).at(file.path());
    }
  }

  /** Terms are walked by recursion, which needs more stack than a caller is likely to have. */
  private static Verdict onOwnThread(Callable<Verdict> check, Chain chain) {
    FutureTask<Verdict> task = new FutureTask<>(check);
    try {
      Thread thread = new Thread(null, task, "precert-checker", STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
      return task.get();
    } catch (ExecutionException e) {
      return failure(e.getCause(), chain.link);
    } catch (OutOfMemoryError e) {
      return failure(e, chain.link);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return rejected(chain.link, new Rejection("the check was interrupted"));
    }
  }

  private static Verdict failure(@Nullable Throwable cause, String link) {
    if (cause instanceof Rejection rejection) {
      return rejected(link, rejection);
    } else if (cause instanceof IOException unreadable) {
      return new Verdict.Unreadable(String.valueOf(unreadable.getMessage()));
    } else if (cause instanceof FormatException format) {
      return rejected(link, new Rejection(format.problem()).at(format.place()));
    } else if (cause instanceof StackOverflowError || cause instanceof OutOfMemoryError) {
      String resource = cause instanceof StackOverflowError ? "stack" : "memory";
      return rejected(link, new Rejection("past the limit of the checker's " + resource));
    }
    return rejected(link, new Rejection("the checker failed: " + cause));
  }

  private static Verdict rejected(String link, Rejection rejection) {
    return new Verdict.Rejected(link, rejection.where(), rejection.fault());
  }
}
