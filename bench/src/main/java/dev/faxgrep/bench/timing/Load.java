package dev.faxgrep.bench.timing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.search.Catalogue;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.Mode;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.internal.Parallel;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Clients that each send a request as soon as their last is answered, to a server on loopback. */
@Command(
    name = "load",
    sortOptions = false,
    description = {
      "Loads faxgrep serve on 127.0.0.1 with searches and tiles, in equal shares, and checks every"
          + " answer. Exits 1 unless all were 200 and right."
    })
public final class Load implements Callable<Integer> {
  /** One exchange. The status is 0 if no answer came. */
  private record Sample(String kind, double millis, int status, boolean right) {}

  @Spec CommandSpec command;

  @Parameters(paramLabel = "CATALOGUE", description = "The catalogue to serve.")
  Path folder;

  @Option(
      names = "--similar",
      paramLabel = "PATH",
      description = "Similar queries: a file or folder.")
  List<Path> similar = new ArrayList<>();

  @Option(names = "--exact", paramLabel = "PATH", description = "Exact queries.")
  List<Path> exact = new ArrayList<>();

  @Option(names = "--approx", paramLabel = "PATH", description = "Approximate queries.")
  List<Path> approx = new ArrayList<>();

  @Option(
      names = "--each",
      paramLabel = "N",
      description = "Queries of each kind, spread evenly over those given (default: 16).")
  int each = 16;

  @Option(names = "--clients", paramLabel = "N", description = "Default: 16.")
  int clients = 16;

  @Option(names = "--seconds", paramLabel = "N", description = "Default: 60.")
  int seconds = 60;

  @Mixin Launcher faxgrep;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Use the server on this port of 127.0.0.1, and start none.")
  @Nullable Integer port;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @Override
  public Integer call() throws IOException {
    return run(command.commandLine().getOut()) ? 0 : 1;
  }

  /** Runs the usual load with these queries, and says whether every answer was right. */
  static boolean run(PrintWriter out, Launcher faxgrep, Path folder, Queries queries, int seconds)
      throws IOException {
    Load load = new Load();
    load.faxgrep = faxgrep;
    load.folder = folder;
    load.similar = queries.similar;
    load.exact = queries.exact;
    load.approx = queries.approx;
    load.seconds = seconds;
    return load.run(out);
  }

  private boolean run(PrintWriter out) throws IOException {
    if (port != null) {
      return measure(out, port);
    }
    Process server =
        faxgrep
            .command(List.of("serve", folder, "--port", 0))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      String url = server.inputReader(UTF_8).readLine();
      if (url == null) {
        throw new IOException("the server did not start");
      }
      return measure(out, URI.create(url).getPort());
    } finally {
      server.destroy();
    }
  }

  private boolean measure(PrintWriter out, int serverPort) throws IOException {
    Map<String, List<Probe>> probes = probes(URI.create("http://127.0.0.1:" + serverPort + "/"));
    List<String> kinds = List.copyOf(probes.keySet());
    Queue<Sample> samples = new ConcurrentLinkedQueue<>();
    long start = System.nanoTime();
    Parallel.Task client =
        number -> {
          Random random = new Random(number);
          boolean answered = true;
          for (int turn = number; answered && secondsSince(start) < seconds; turn++) {
            String kind = kinds.get(turn % kinds.size());
            List<Probe> choice = probes.getOrDefault(kind, List.of());
            Sample sample = send(kind, choice.get(random.nextInt(choice.size())));
            samples.add(sample);
            answered = sample.status != 0;
          }
        };
    Parallel.forEach(Parallel.checkThreads(clients), clients, () -> client);

    double elapsed = secondsSince(start);
    out.printf(
        Locale.ROOT,
        "%d clients, %.1f s, %.1f requests a second%n",
        clients,
        elapsed,
        samples.size() / elapsed);
    out.printf(
        "%-8s %8s %9s %9s %6s  %s%n", "kind", "requests", "p50 ms", "p99 ms", "wrong", "statuses");
    kinds.forEach(
        kind -> print(out, kind, samples.stream().filter(s -> s.kind.equals(kind)).toList()));
    print(out, "all", List.copyOf(samples));
    out.flush();
    return !samples.isEmpty() && samples.stream().allMatch(Sample::right);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / (double) TimeUnit.SECONDS.toNanos(1);
  }

  private Map<String, List<Probe>> probes(URI server) throws IOException {
    Map<String, List<Probe>> probes = new LinkedHashMap<>();
    Map<Mode, List<Path>> queries =
        new TreeMap<>(Map.of(Mode.SIMILAR, similar, Mode.EXACT, exact, Mode.APPROX, approx));
    try (Catalogue catalogue = Catalogue.open(folder);
        Stream<FileInfo> files = catalogue.files()) {
      for (Map.Entry<Mode, List<Path>> mode : queries.entrySet()) {
        for (Path query : Folders.spread(Folders.scans(mode.getValue()), each)) {
          probes
              .computeIfAbsent(
                  mode.getKey().name().toLowerCase(Locale.ROOT), k -> new ArrayList<>())
              .add(Probe.search(server, catalogue, query, mode.getKey()));
        }
      }
      for (FileInfo file : Folders.spread(files.filter(file -> file.pages() > 0).toList(), each)) {
        PageInfo page = catalogue.pages(file.file()).get(0);
        probes
            .computeIfAbsent("tile", k -> new ArrayList<>())
            .add(Probe.tile(server, catalogue, page));
      }
    }
    if (probes.isEmpty()) {
      throw new IllegalArgumentException("there is nothing to ask for; index some pages first");
    }
    return probes;
  }

  private Sample send(String kind, Probe probe) throws IOException {
    long start = System.nanoTime();
    HttpResponse<byte[]> answer =
        http.sendAsync(probe.request(), BodyHandlers.ofByteArray()).exceptionally(e -> null).join();
    double millis = 1000 * secondsSince(start);
    int status = answer == null ? 0 : answer.statusCode();
    return new Sample(
        kind,
        millis,
        status,
        answer != null && status == 200 && probe.check().isRight(answer.body()));
  }

  private static void print(PrintWriter out, String kind, List<Sample> samples) {
    double[] millis = samples.stream().mapToDouble(Sample::millis).sorted().toArray();
    out.printf(
        Locale.ROOT,
        "%-8s %8d %9.0f %9.0f %6d  %s%n",
        kind,
        millis.length,
        percentile(millis, 50),
        percentile(millis, 99),
        samples.stream().filter(sample -> sample.status == 200 && !sample.right).count(),
        samples.stream()
            .collect(Collectors.groupingBy(Sample::status, TreeMap::new, Collectors.counting())));
  }

  /** By nearest rank. */
  private static double percentile(double[] sorted, int percent) {
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length * percent + 99) / 100 - 1];
  }
}
