package precert.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import precert.certificates.Certificate;
import precert.certificates.Field;
import precert.certificates.FileDigest;
import precert.certificates.FormatException;
import precert.certificates.Proof;
import precert.checker.arith.Arith;
import precert.checker.macscheme.MacScheme;
import precert.checker.refusal.Rejection;
import precert.checker.stg.Stg;
import precert.checker.text.SourceText;

/** Checks certificates. No input makes it throw, and checks share nothing that changes. */
public final class Checker {
  private static final long STACK_BYTES = 256L << 20;

  private Checker() {}

  /** Checks a certificate against the files that the inputs give for it. */
  public static Verdict check(byte[] certificate, Inputs inputs, Observer observer) {
    Chain chain = new Chain(observer);
    return onOwnThread(() -> judge(certificate, inputs, chain), chain);
  }

  /** Checks a file against those that it names, or against other sources or another binary. */
  public static Verdict check(
      Path certificate, List<Path> sources, @Nullable Path binary, Observer observer) {
    Chain chain = new Chain(observer);
    Disk disk = new Disk(certificate, sources, binary, new AtomicLong());
    return onOwnThread(() -> judge(disk.read(certificate), disk, chain), chain);
  }

  private static Verdict judge(byte[] bytes, Inputs inputs, Chain chain) throws IOException {
    Certificate certificate = Certificate.read(bytes);
    Language language =
        switch (certificate.language()) {
          case Proof.LANGUAGE ->
              new PreScheme(
                  certificate.version(),
                  Proof.from(certificate.body()),
                  new Field(certificate.body()));
          case "arith" -> new Arith(new Field(certificate.body()));
          case "macscheme" -> new MacScheme(new Field(certificate.body()));
          case "stg" -> new Stg(certificate.body());
          default -> throw new Rejection("unknown language " + certificate.language());
        };

    chain.enter("files");
    Rejection.require(!certificate.sources().isEmpty(), "the certificate names no source");
    Inputs.Contents files = inputs.read(certificate);
    chain.observer.files(certificate, files);
    Rejection.requireEqual(
        "the number of sources", certificate.sources().size(), files.sources().size());
    List<String> texts = new ArrayList<>();
    for (FileDigest source : certificate.sources()) {
      String text = SourceText.decode(files.sources().get(texts.size()));
      requireDigest(source, text.getBytes(UTF_8));
      texts.add(text);
    }
    requireDigest(certificate.executable(), files.executable());

    language.check(texts, files.executable(), chain);
    chain.observer.linkPassed(chain.link);
    return new Verdict.Accepted(certificate.language(), Collections.unmodifiableMap(chain.counts));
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
    } catch (ExecutionException | OutOfMemoryError e) {
      return failure(e instanceof ExecutionException ? e.getCause() : e, chain.link);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Verdict.Rejected(chain.link, "", "the check was interrupted");
    }
  }

  private static Verdict failure(@Nullable Throwable cause, String link) {
    if (cause instanceof Rejection rejection) {
      return new Verdict.Rejected(link, rejection.place(), rejection.condition());
    } else if (cause instanceof IOException unreadable) {
      return new Verdict.Unreadable(String.valueOf(unreadable.getMessage()));
    } else if (cause instanceof FormatException format) {
      return new Verdict.Rejected(link, "", String.valueOf(format.getMessage()));
    } else if (cause instanceof StackOverflowError || cause instanceof OutOfMemoryError) {
      String resource = cause instanceof StackOverflowError ? "stack" : "memory";
      return new Verdict.Rejected(link, "", "past the limit of the checker's " + resource);
    }
    return new Verdict.Rejected(link, "", "the checker failed: " + cause);
  }
}
