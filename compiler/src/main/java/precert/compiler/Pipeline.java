package precert.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.lang3.StringUtils;
import precert.certificates.Json;
import precert.certificates.Proof;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Excerpt;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;
import precert.compiler.link.Linked;
import precert.compiler.link.TooLargeException;
import precert.compiler.pal.PalProgram;
import precert.compiler.pal.PalProgram.SourceLine;

/** A PreScheme program compiled from text to bytes, but not yet checked. */
public record Pipeline(FrontEnd.Result front, Linked linked) implements Language.Output {
  private static final int LONGEST_QUOTATION = 80;

  public static Pipeline compile(List<Source> sources, Function<PalProgram, Linked> backEnd) {
    FrontEnd.Result front = FrontEnd.compile(sources);
    try {
      return new Pipeline(front, backEnd.apply(front.pal()));
    } catch (TooLargeException excess) {
      SourceLine at = front.pal().lines().get(excess.point());
      throw sources
          .get(Math.max(at.file(), 1) - 1)
          .error(at.file() == 0 ? 1 : at.line(), 1, Diagnostic.PROGRAM_TOO_LARGE, excess.limit());
    }
  }

  @Override
  public byte[] code() {
    return linked.executable();
  }

  public Proof proof() {
    return new Proof(
        front.term(),
        front.steps(),
        front.types(),
        linked.layout(),
        linked.conventions(),
        linked.instances());
  }

  @Override
  public Json.Members body() {
    return proof().toBody();
  }

  @Override
  public IntFunction<String> linesByAddress() {
    NavigableMap<Integer, SourceLine> lines = linked.lines();
    return address -> {
      Map.Entry<Integer, SourceLine> line = lines.floorEntry(address);
      return line == null ? "(runtime)" : place(line.getValue());
    };
  }

  /** The code in GNU syntax. */
  public String listing() {
    List<List<String>> texts = new ArrayList<>();
    for (Source file : front.simple().files()) {
      texts.add(List.of(file.text().split("\n", -1)));
    }
    return linked.listing(
        at -> {
          String text = texts.get(at.file()).get(at.line() - 1).strip();
          return place(at)
              + ": "
              + Excerpt.visible(StringUtils.abbreviate(text, LONGEST_QUOTATION));
        });
  }

  private String place(SourceLine at) {
    return Excerpt.visible(front.simple().files().get(at.file()).name()) + ":" + at.line();
  }
}
