package dev.faxgrep.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.search.internal.Parallel;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times the real command on an archive, and on one that is ten times as large. */
@Command(
    name = "growth",
    description = "Makes an archive ten times as large, and measures both sizes with one heap.")
final class Growth implements Callable<Integer> {
  private static final String LAUNCHER = System.getProperty("faxgrep.root", ".") + "/faxgrep";

  @Parameters(index = "0", paramLabel = "SCANS", description = "A folder of scans.")
  Path scans;

  @Parameters(index = "1", paramLabel = "WORK", description = "A new folder for what is made.")
  Path work;

  @Option(
      names = "--exact",
      arity = "1..*",
      required = true,
      paramLabel = "QUERY",
      description = "Templates for exact search.")
  List<String> exact;

  @Option(
      names = "--similar",
      arity = "1..*",
      required = true,
      paramLabel = "QUERY",
      description = "Marks for similar search.")
  List<String> similar;

  @Option(names = "--times", paramLabel = "N", description = "How much larger (default: 10).")
  int times = 10;

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "The command's heap (default: 512m).")
  String heap = "512m";

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path rescans = Files.createDirectory(Files.createDirectories(work).resolve("rescans"));
    List<Path> files;
    try (Stream<Path> all = Files.walk(scans)) {
      files =
          all.filter(f -> Files.isRegularFile(f) && ScanFile.promisesScan(f.toString()))
              .sorted()
              .toList();
    }
    Parallel.forEach(
        Runtime.getRuntime().availableProcessors(),
        files.size(),
        () -> i -> multiply(files.get(i), i, rescans));
    // The launcher may have to build, which is no part of indexing.
    new ProcessBuilder(LAUNCHER, "--version").inheritIO().start().waitFor();

    double[] small = measure("small", List.of(scans.toString()));
    double[] large = measure("large", List.of(scans.toString(), rescans.toString()));
    List<String> names =
        List.of("pages", "indexing, s", "catalogue, MB", "median exact, ms", "median similar, ms");
    for (int i = 0; i < names.size(); i++) {
      System.out.printf(
          Locale.ROOT,
          "%-20s %10.1f %10.1f %7.2f times%n",
          names.get(i),
          small[i],
          large[i],
          large[i] / small[i]);
    }
    return 0;
  }

  private void multiply(Path source, int number, Path folder) throws IOException {
    List<Scan> pages = new ArrayList<>();
    try (ScanFile file = ScanFile.open(source, List.of())) {
      for (int page = 1; page <= file.pageCount(); page++) {
        pages.add(file.read(page).scan());
      }
    }
    SplittableRandom random = new SplittableRandom(number);
    for (int copy = 1; copy < times; copy++) {
      Path path = folder.resolve(copy + "-" + number + ".tif");
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
        ScanFormat.TIFF.write(
            pages.stream()
                .map(p -> new Scan(Rescan.of(p.image(), random), p.resolution()))
                .toList(),
            out);
      }
    }
  }

  private double[] measure(String name, List<String> folders)
      throws IOException, InterruptedException {
    String catalogue = work.resolve(name).toString();
    long start = System.nanoTime();
    faxgrep(join(folders, "index", catalogue, "--json"));
    double seconds = (System.nanoTime() - start) / 1e9;
    JsonNode info = faxgrep(List.of("info", catalogue, "--json")).get(0);
    return new double[] {
      info.get("pages").asDouble(),
      seconds,
      info.get("bytes").asDouble() / 1e6,
      median(faxgrep(join(exact, "search", catalogue, "--json", "--mode=exact", "--top=0"))),
      median(faxgrep(join(similar, "search", catalogue, "--json", "--top=100")))
    };
  }

  private static List<String> join(List<String> last, String... first) {
    return Stream.concat(Stream.of(first), last.stream()).toList();
  }

  private static double median(List<JsonNode> lines) {
    double[] times =
        lines.stream()
            .filter(l -> l.has("tookMs"))
            .mapToDouble(l -> l.get("tookMs").asDouble())
            .sorted()
            .toArray();
    return (times[(times.length - 1) / 2] + times[times.length / 2]) / 2;
  }

  private List<JsonNode> faxgrep(List<String> args) throws IOException, InterruptedException {
    Path log = work.resolve("log");
    ProcessBuilder command = new ProcessBuilder(join(args, LAUNCHER)).redirectError(log.toFile());
    command.environment().put("JAVA_OPTS", "-Xmx" + heap);
    Process process = command.start();
    try (InputStream out = process.getInputStream()) {
      List<JsonNode> lines =
          new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
      if (process.waitFor() > 1) {
        throw new IOException("faxgrep " + args.get(0) + " failed; see " + log);
      }
      return lines;
    }
  }
}
