package dev.faxgrep.app;

import static dev.faxgrep.app.Run.faxgrep;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.app.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The status is the answer, whatever happens to the output or to Java. */
class ExitStatusTest {
  @TempDir Path temp;
  private Path catalogue;
  private Path scan;

  @BeforeEach
  void index() throws IOException {
    catalogue = temp.resolve("catalogue");
    scan = Pages.tiff(temp.resolve("a.tif"), 1, 2, 3);
    assertThat(faxgrep("index", catalogue, scan).status()).isZero();
  }

  private static Run printingTo(OutputStream out, Object... args) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    return new Run(Main.run(new Terminal(out, err, false), words), "", err.toString(UTF_8));
  }

  private static Run intoAClosedPipe(Object... args) throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      return printingTo(out, args);
    }
  }

  @Test
  void aClosedPipeHidesNoDamage() throws IOException {
    assertThat(intoAClosedPipe("check", catalogue)).isEqualTo(new Run(0, "", ""));
    try (Stream<Path> files = Files.list(catalogue)) {
      Path rows = files.filter(file -> file.toString().endsWith(".dvd")).findAny().orElseThrow();
      byte[] bytes = Files.readAllBytes(rows);
      bytes[bytes.length / 2] ^= 1;
      Files.write(rows, bytes);
    }
    assertThat(intoAClosedPipe("check", catalogue).status()).isEqualTo(2);
  }

  @Test
  void aClosedPipeHidesNoDifference() throws Exception {
    Process diff =
        Run.process("diff", scan, Pages.tiff(temp.resolve("b.tif"), 1, 2))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    diff.getInputStream().close();
    assertThat(diff.waitFor()).isEqualTo(1);
  }

  @Test
  void aClosedPipeTurnsNoMissIntoAHit() throws IOException {
    Path absent = Pages.tiff(temp.resolve("absent.tif"), 9);
    assertThat(intoAClosedPipe("search", catalogue, absent, "--mode=exact", "--json").status())
        .isEqualTo(1);
    assertThat(intoAClosedPipe("search", catalogue, scan, "--mode=exact"))
        .isEqualTo(new Run(0, "", ""));
  }

  @Test
  void aFullDiskIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertThat(printingTo(full, "info", catalogue))
        .isEqualTo(new Run(2, "", "faxgrep: No space left on device" + System.lineSeparator()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lucene-core", "jackson-core"})
  void aMissingJarIsAnErrorAndNoMiss(String jar) throws Exception {
    ProcessBuilder search = Run.process("search", catalogue, scan, "--mode=exact", "--json");
    search
        .command()
        .set(
            search.command().indexOf("-cp") + 1,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains(jar))
                .collect(Collectors.joining(File.pathSeparator)));
    Process process = search.start();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
        .contains("install it again")
        .hasLineCount(1);
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
