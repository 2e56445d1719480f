package dev.faxgrep.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real script, on a jar that only looks for a file. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  /** Exits 0 if the file exists and has the name café, and 1 if not. */
  static final class FindCafe {
    private FindCafe() {}

    public static void main(String[] args) {
      System.exit(args[0].equals("café") && Files.exists(Path.of(args[0])) ? 0 : 1);
    }
  }

  private static final String CAFE_IN_UTF_8 = "name=$(printf 'caf\\303\\251'); touch $name; ";

  @TempDir Path temp;

  @BeforeEach
  void install() throws IOException {
    Files.copy(Path.of("src/dist/bin/faxgrep"), temp.resolve("faxgrep"));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, FindCafe.class.getName());
    String entry = FindCafe.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(temp.resolve("app.jar")), manifest);
        InputStream bytes = FindCafe.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new JarEntry(entry));
      bytes.transferTo(jar);
    }
  }

  private Run shell(String script) throws IOException, InterruptedException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", script).directory(temp.toFile());
    shell.environment().keySet().retainAll(Set.of("PATH"));
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("FAXGREP_JAR", "./app.jar");
    Process process = shell.start();
    String out = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    String err = new String(process.getErrorStream().readAllBytes(), ISO_8859_1);
    return new Run(process.waitFor(), out, err);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "JAVA_OPTS=-Xmx1k",
        "JAVA_OPTS=-XX:+NoSuchOption",
        "_JAVA_OPTIONS=-Xmx1k",
        "ulimit -v 200000;",
        "echo cut off >app.jar;"
      })
  void aJavaThatCannotStartExitsTwoEvenIfItStartedBefore(String fault) throws Exception {
    assertThat(shell("sh faxgrep missing").status()).isEqualTo(1);
    Run run = shell(fault + " sh faxgrep missing");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("faxgrep: Java cannot start");
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void anyOfJavasVariablesMayPickACollector(String variable) throws Exception {
    assertThat(shell(CAFE_IN_UTF_8 + variable + "=-XX:+UseG1GC sh faxgrep $name").status())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "LC_ALL=POSIX", "LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
  void namesAreUtf8UnderALocaleThatIsPlainOrMissing(String locale) throws Exception {
    assertThat(shell(CAFE_IN_UTF_8 + locale + " sh faxgrep $name").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "search small a.png, 1",
    "search --top 5 small scan.pdf#2, 1",
    "search small a.png b.png, 4",
    "search small a.png scan.pdf#2, 4",
    "search small --mark seal, 4",
    "search . a.png, 4",
    "index small a.png, 4"
  })
  void onlyOneQueryOnASmallCatalogueGoesWithoutTheOptimisingCompiler(String words, int tier)
      throws Exception {
    String files = "mkdir small; touch a.png b.png small/faxgrep-catalogue.txt; ";
    Run run = shell(files + "JAVA_OPTS=-XX:+PrintCommandLineFlags sh faxgrep " + words);
    assertThat(run.err()).contains("-XX:+UseParallelGC");
    assertThat(run.err().contains("-XX:TieredStopAtLevel=1")).isEqualTo(tier == 1);
  }

  @Test
  void namesAreLatin1UnderLatin1() throws Exception {
    if (shell("localedef -i fr_FR -f ISO-8859-1 ./fr_FR.ISO-8859-1").status() != 0) {
      Tools.missing("the source of the locale fr_FR", "locales");
    }
    String script =
        "name=$(printf 'caf\\351'); touch $name;"
            + " LOCPATH=. LANG=fr_FR.ISO-8859-1 LC_TIME=xx_XX sh faxgrep $name;"
            + " status=$?; rm $name; exit $status";
    assertThat(shell(script).status()).isZero();
  }
}
