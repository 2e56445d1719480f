package dev.faxgrep.app.pairs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.faxgrep.app.pairs.PairsList.Bad;
import dev.faxgrep.app.pairs.PairsList.Names;
import dev.faxgrep.app.pairs.PairsList.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairsFileTest {
  private static List<Row> parse(String text) throws IOException {
    return PairsFile.parse(text.getBytes(UTF_8), name -> true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\tb\nx 1.png\ty.png",
        "a,b\r\nx 1.png,y.png\r\n",
        "a;b\rx 1.png;y.png\r\u001a",
        "\uFEFF\"A\";\"B\"\n\"x 1.png\";\"y.png\"\n",
        "sep=:\na:b\nx 1.png:y.png\n",
        "Cheques; March, \"draft\n\n,,\nA , B\n\n x 1.png\u00a0, \"y.png\" \n,,\n",
        ",note,b,a\n,\"one, \"\"two\"\"\nthree\",y.png,x 1.png,more\n",
        "\"two\nlines\";a;b\n1,5;x 1.png;y.png\nagain;a;b\n"
      })
  void theSameTableIsReadHoweverItWasSaved(String text) throws IOException {
    assertThat(parse(text))
        .singleElement()
        .usingRecursiveComparison()
        .ignoringFields("line")
        .isEqualTo(new Names(0, "x 1.png", "y.png"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, Müller",
    "UTF-16, Müller",
    "x-UTF-16LE-BOM, Müller",
    "UTF-16LE, 表",
    "UTF-16BE, 表",
    "X-UTF-32LE-BOM, 表",
    "windows-1252, Müller",
    "IBM850, Müller",
    "x-MacRoman, Müller",
    "windows-1250, Dvořák",
    "windows-1251, Иванов",
    "windows-31j, 表示"
  })
  void theEncodingIsTheOneInWhichTheFilesExist(String encoding, String name) throws IOException {
    byte[] bytes = ("a,b\r\n" + name + ",y.png\r\n").getBytes(encoding);
    assertThat(PairsFile.parse(bytes, name::equals)).containsExactly(new Names(2, name, "y.png"));
  }

  @Test
  void aBadRowIsNamedByItsLineAndSpoilsNoOther() throws IOException {
    List<Row> rows = parse("title\na,b\n\n\"open,y\np,q\nalone\n\"r\",\"s\"\n,y\nt,u");
    assertThat(rows.stream().filter(Bad.class::isInstance).map(Row::line)).containsExactly(4, 6, 8);
    assertThat(rows.stream().filter(Names.class::isInstance))
        .containsExactly(new Names(5, "p", "q"), new Names(7, "r", "s"), new Names(9, "t", "u"));
  }

  @Test
  void whatIsNoListIsRefusedWithTheReason() {
    assertThatIOException().isThrownBy(() -> parse("")).withMessageContaining("no header");
    assertThatIOException().isThrownBy(() -> parse("x.png,y.png")).withMessageContaining("a,b");
    assertThatIOException().isThrownBy(() -> parse("a,b,A")).withMessageContaining("twice");
    assertThatIOException().isThrownBy(() -> parse("PK\3\4")).withMessageContaining("workbook");
    assertThatIOException()
        .isThrownBy(() -> parse("a,b" + "\n".repeat(3_000_000)))
        .withMessageContaining("split it");
  }

  @Test
  void aNameFromWindowsFindsItsFile(@TempDir Path folder) throws IOException {
    Path scan = Files.createFile(Files.createDirectory(folder.resolve("Scans")).resolve("one.png"));
    ListedFiles files = new ListedFiles(Files.createFile(folder.resolve("pairs.csv")));
    for (String name : List.of("Scans/one.png", ".\\Scans\\one.png", "SCANS\\One.PNG", "" + scan)) {
      assertThat(Files.isSameFile(files.find(name).orElseThrow(), scan)).isTrue();
    }
    assertThat(files.find("Scans/two.png")).isEmpty();
    assertThat(files.find("nul\0.png")).isEmpty();
    assertThat(files.whyNot("Q:\\Scans\\one.png")).contains("no such drive");
  }
}
