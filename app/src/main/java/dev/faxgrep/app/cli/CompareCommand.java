package dev.faxgrep.app.cli;

import dev.faxgrep.app.flags.OutputFlags;
import dev.faxgrep.app.flags.Passwords;
import dev.faxgrep.app.output.Terminal;
import dev.faxgrep.app.pairs.CompareReport;
import dev.faxgrep.app.pairs.ListedFiles;
import dev.faxgrep.app.pairs.PairsFile;
import dev.faxgrep.app.pairs.PairsList;
import dev.faxgrep.app.pairs.Side;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.metric.Metric;
import dev.faxgrep.search.Comparison;
import dev.faxgrep.search.DecodedPage;
import dev.faxgrep.search.Outputs;
import dev.faxgrep.search.Pairs;
import dev.faxgrep.search.Problem;
import dev.faxgrep.search.Scans;
import dev.faxgrep.search.SeveralSignaturesException;
import dev.faxgrep.search.Signature;
import dev.faxgrep.search.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code faxgrep compare}. */
@Command(
    name = "compare",
    header = "Say whether two signatures look alike.",
    customSynopsis = {
      "faxgrep compare [OPTIONS] A B [B...]",
      "       faxgrep compare [OPTIONS] --pairs FILE"
    },
    description = {
      "Prints a distance and a verdict: alike, unsure or different. Size, resolution, margins,"
          + " slight turns, ruled lines and typed names do not matter. Where an image is too poor"
          + " for a verdict, it is unsure and says why. Exits 1 for different, and else 0.",
      "",
      "A and B may each be FILE#PAGE or FILE#PAGE@x,y,width,height. A whole page is compared by its"
          + " one signature. If it has several, their places are listed and the status is 2.",
      "",
      "This is a screening aid, and no proof of authorship. With one reference, about 3%% of"
          + " skilled forgeries were called alike, and about 5%% of genuine signatures different.",
      ""
    },
    footer = {
      "  faxgrep compare new.png on-file.png",
      "  faxgrep compare new.png card-1.png card-2.png card-3.png --out marked.png",
      "  faxgrep compare 'contract.pdf#4' card.png",
      "  faxgrep compare 'form.pdf#2@900,2400,1100,400' card.png",
      "  faxgrep compare --pairs pairs.csv --csv",
      "  faxgrep compare sent.tif received.tif --metric rows --costs 2,3,4"
    })
public final class CompareCommand extends Subcommand {
  @Parameters(
      paramLabel = "A B",
      hideParamSyntax = true,
      description = "The questioned signature, then one or more references by one writer.")
  List<String> places = new ArrayList<>();

  @Option(names = "--page-a", paramLabel = "N", description = "The page of A (default: 1).")
  @Nullable Integer pageA;

  @Option(names = "--page-b", paramLabel = "N", description = "The page of each B (default: 1).")
  @Nullable Integer pageB;

  @Option(
      names = "--region-a",
      paramLabel = "X,Y,W,H",
      description = "The part of A's page to compare (default: all).")
  @Nullable Box regionA;

  @Option(names = "--region-b", paramLabel = "X,Y,W,H", description = "The same for each B.")
  @Nullable Box regionB;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Draw A and the nearest B as a PNG, with the strokes that disagree marked.")
  @Nullable Path out;

  @Option(
      names = "--pairs",
      paramLabel = "FILE",
      description =
          "Compare the files in the columns a and b of a CSV or TSV, with paths from its folder."
              + " The pages and regions apply to every row. Exits 0, or 2 after a bad row.")
  @Nullable Path pairs;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description = {
        "Compare pixels instead, with no verdict.",
        "rows: edit distance, row by row.",
        "lcs: the share of pixels not in common.",
        "shifted: rows may move sideways for nothing.",
        "outline: edit distance between contours."
      })
  @Nullable Metric metric;

  @Option(
      names = "--costs",
      paramLabel = "INS,DEL,SUB",
      description = "rows: what an extra, a dropped and a flipped pixel cost (default: 1,1,1).")
  @Nullable EditCosts costs;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  @Mixin Passwords passwords;
  @Mixin OutputFlags outputFlags;

  private List<String> secrets = List.of();

  /** A, and then each B. */
  private final List<Side> sides = new ArrayList<>();

  /** What is wrong with each file that has been read, where anything is. */
  private final Map<Side, String> damaged = new ConcurrentHashMap<>();

  public CompareCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int run() throws IOException {
    for (String place : places) {
      sides.add(
          sides.isEmpty() ? Side.parse(place, pageA, regionA) : Side.parse(place, pageB, regionB));
    }
    checkOptions();
    secrets = passwords.read();
    if (pairs != null) {
      compareList(pairs);
      return OK;
    }
    if (metric != null) {
      compareImages(metric);
      return OK;
    }
    return compareSignatures().verdict() == Verdict.DIFFERENT ? NO : OK;
  }

  private void checkOptions() throws IOException {
    require(!(json && csv), "give --json or --csv, not both");
    require(pairs == null || sides.isEmpty(), "give two images or --pairs, not both");
    require(
        pairs != null || sides.size() >= 2,
        "give two images, or a list of them with --pairs; see faxgrep compare --help");
    require(
        costs == null || (metric != null && metric.takesCosts()), "--costs needs --metric rows");
    if (out != null) {
      require(
          pairs == null && metric == null, "--out draws signatures: not with --pairs or --metric");
      require(
          out.toString().toLowerCase(Locale.ROOT).endsWith(".png"),
          out + ": the picture is a PNG; give a name that ends in .png");
      outputs().check(out, Outputs.Format.PNG);
    }
  }

  private Outputs outputs() {
    return outputFlags.sparing(
        Stream.concat(sides.stream().map(Side::file), passwords.inputs().stream()).toList());
  }

  private Comparison compareSignatures() throws IOException {
    Side a = sides.get(0);
    List<Side> others = sides.subList(1, sides.size());
    Signature questioned = signature(a);
    List<Side> readable = new ArrayList<>();
    List<Signature> references = new ArrayList<>();
    for (Side b : others) {
      try {
        references.add(signature(b));
        readable.add(b);
      } catch (IOException e) {
        if (others.size() == 1) {
          throw e;
        }
        trouble(String.valueOf(e.getMessage()));
      }
    }
    require(!references.isEmpty(), "none of the references can be used");
    Comparison comparison = heedDamage(questioned.compare(references), a, readable);
    CompareReport report = report();
    for (int i = 0; i < readable.size(); i++) {
      Comparison alone =
          references.size() == 1 ? comparison : questioned.compare(references.get(i));
      report.pair(a, readable.get(i), heedDamage(alone, a, List.of(readable.get(i))));
    }
    if (others.size() > 1) {
      report.overall(a, comparison);
    }
    if (out != null) {
      int nearest = comparison.nearest();
      writePicture(outputs(), out, png -> questioned.writePicture(references.get(nearest), png));
      terminal.note(
          "%s: strokes that disagree are orange in %s (top), and blue in %s (middle)"
              .formatted(out, a, readable.get(nearest)));
    }
    return comparison;
  }

  private void compareImages(Metric by) throws IOException {
    Side a = sides.get(0);
    RunImage first = read(a).image();
    CompareReport report = report();
    for (Side b : sides.subList(1, sides.size())) {
      try {
        double distance = by.distance(first, read(b).image(), editCosts());
        report.pair(a, b, distance, damage(a, List.of(b)));
      } catch (IOException e) {
        trouble(String.valueOf(e.getMessage()));
      } catch (IllegalArgumentException e) {
        trouble(a + " and " + b + ": " + e.getMessage());
      }
    }
  }

  private void compareList(Path list) throws IOException {
    ListedFiles listed = new ListedFiles(list);
    List<PairsList.Row> rows = PairsFile.read(list, name -> listed.find(name).isPresent());
    List<Map.Entry<Side, Side>> work = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    for (PairsList.Row row : rows) {
      if (row instanceof PairsList.Names names) {
        Optional<Path> a = listed.find(names.a());
        Optional<Path> b = listed.find(names.b());
        if (a.isPresent() && b.isPresent()) {
          work.add(Map.entry(Side.of(a.get(), pageA, regionA), Side.of(b.get(), pageB, regionB)));
          lines.add(row.line());
        } else {
          badRow(row.line(), listed.whyNot(a.isEmpty() ? names.a() : names.b()));
        }
      } else if (row instanceof PairsList.Bad bad) {
        badRow(bad.line(), bad.cause());
      }
    }
    if (rows.isEmpty()) {
      terminal.note(list + ": there are no pairs below the header");
    }
    CompareReport report = report();
    Pairs.Listener listener =
        new Pairs.Listener() {
          @Override
          public void compared(int index, double distance) {
            Side a = work.get(index).getKey();
            Side b = work.get(index).getValue();
            report.pair(a, b, distance, damage(a, List.of(b)));
            terminal.flush();
          }

          @Override
          public void judged(int index, Comparison comparison) {
            Side a = work.get(index).getKey();
            Side b = work.get(index).getValue();
            report.pair(a, b, heedDamage(comparison, a, List.of(b)));
            terminal.flush();
          }

          @Override
          public void failed(int index, String reason) {
            badRow(lines.get(index), reason);
          }
        };
    Pairs.Source<Side> source = this::read;
    if (metric == null) {
      Pairs.compareSignatures(work, source, threads(), listener);
    } else {
      Pairs.compareImages(work, source, metric, editCosts(), threads(), listener);
    }
  }

  private void badRow(int line, String cause) {
    trouble(pairs + ": line " + line + ": " + cause);
  }

  /** The signature on a side. A failure names the file. */
  private Signature signature(Side side) throws IOException {
    Scan page = page(side);
    try {
      Signature found =
          Signature.of(page, Objects.requireNonNullElse(side.region(), page.image().bounds()));
      found.region().ifPresent(box -> terminal.note("The signature is at " + side.at(box)));
      return found;
    } catch (SeveralSignaturesException e) {
      List<String> choices = e.regions().stream().map(side::at).map(Terminal::quote).toList();
      throw new IOException(
          "%s: this page has %s signatures; give one of the places %s"
              .formatted(side, choices.size(), String.join(" ", choices)),
          e);
    } catch (IllegalArgumentException e) {
      throw new IOException(side + ": " + e.getMessage(), e);
    }
  }

  /** The pixels of a side. A failure names the file. */
  private Scan read(Side side) throws IOException {
    Scan page = page(side);
    Box region = side.region();
    try {
      return region == null ? page : page.crop(region);
    } catch (IllegalArgumentException e) {
      throw new IOException(side + ": " + e.getMessage(), e);
    }
  }

  private Scan page(Side side) throws IOException {
    DecodedPage decoded = Scans.decode(side.file(), side.page(), secrets);
    decoded.anyDamage().ifPresent(cause -> damaged.put(side, cause));
    decoded
        .anyDamage()
        .map(cause -> new Problem(side.toString(), cause, false))
        .ifPresent(
            decoded.damage().isPresent()
                ? this::problem
                : problem -> terminal.note(problem.toString()));
    return decoded.scan();
  }

  /** What is wrong with any of a questioned image and its references. */
  private Optional<String> damage(Side a, List<Side> others) {
    return Stream.concat(Stream.of(a), others.stream())
        .filter(damaged::containsKey)
        .distinct()
        .map(side -> side + ": " + damaged.get(side))
        .reduce((some, more) -> some + "; " + more);
  }

  private Comparison heedDamage(Comparison comparison, Side a, List<Side> others) {
    return damage(a, others).map(comparison::withDamage).orElse(comparison);
  }

  private EditCosts editCosts() {
    return Objects.requireNonNullElse(costs, EditCosts.UNIT);
  }

  private CompareReport report() {
    return new CompareReport(terminal, metric, json, csv);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
