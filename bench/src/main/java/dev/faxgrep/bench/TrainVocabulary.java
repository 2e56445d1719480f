package dev.faxgrep.bench;

import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import dev.faxgrep.engine.internal.similar.describe.VocabularyTrainer;
import dev.faxgrep.ingest.ScanFile;
import dev.faxgrep.ingest.UnreadableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Rebuilds the vocabulary of similar search. The same scans always give the same bytes. */
@Command(name = "vocabulary", description = "Learn the words of similar search from scans.")
final class TrainVocabulary implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = "Some hundreds of scans, or more.")
  Path folder = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it. Default: over the engine's own.")
  Path out =
      Path.of(
          System.getProperty("faxgrep.root", "."),
          "engine/src/main/resources/dev/faxgrep/engine/internal/similar/describe/vocabulary.bin");

  @Override
  public Integer call() throws IOException {
    VocabularyTrainer trainer = new VocabularyTrainer();
    int pages = 0;
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        try (ScanFile scans = ScanFile.open(file, List.of())) {
          for (int number = 1; number <= scans.pageCount(); number++, pages++) {
            trainer.add(scans.read(number).scan());
          }
        } catch (UnreadableException e) {
          System.err.println("skipped " + e.getMessage());
        }
      }
    }
    Vocabulary vocabulary = trainer.train();
    Files.write(out, vocabulary.toBytes());
    System.out.println(
        out + ": vocabulary " + vocabulary.fingerprint() + ", from " + pages + " pages");
    return 0;
  }
}
