package dev.faxgrep.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadFileTest {
  static final String A = "VOL1/Images/a.tif";

  static LoadFile<String> read(byte[] content) throws IOException {
    NameLookup<String> files = new NameLookup<>();
    for (String name :
        List.of(A, "VOL1/Images/b.tif", "VOL1/Müller, Č/c.tif", "VOL1/Счёт/d.tif", "VOL1/e.tif")) {
      files.add(name, name);
    }
    return LoadFile.among(files, "VOL1/DATA/load.opt", new ByteSource(content));
  }

  static LoadFile<String> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  static List<String> labels(String text, int pages) throws IOException {
    return List.copyOf(new TreeMap<>(read(text).images().get(A).byPage(pages)).values());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X1,V,IMAGES\\A.TIF,Y,,,1\r\n",
        "\uFEFFX1,V,.\\VOL1\\IMAGES\\A.TIF,Y,,,1\r\r\n,,,,,,\r\n \r\n\u001A",
        "X1,,..\\Images\\a.tif,Y,,",
        "X1,V,D:\\Productions\\VOL1\\IMAGES\\A.TIF\r",
        "X1,V,\\\\server\\share\\images\\a.tif,y,,,1",
        " X1 , V , /images/a.tif , Y ,,, 1 ",
        "sep=;\nBates;Volume;Image path;Break;;;Pages\nX1;V;IMAGES\\A.TIF;Y;;;1",
        "X1\tV\tIMAGES\\A.TIF\tY\t\t\t1",
        "\"X1\",\"V\",\"IMAGES\\A.TIF\",\"Y\",\"\",\"\",\"1\"",
        "X1,V,IMAGES\\A.TIF,Y,,,1\nX1,V,IMAGES\\A.TIF,Y,,,1"
      })
  void aRowIsReadAsPeopleSaveIt(String text) throws IOException {
    assertThat(read(text).problems()).isEmpty();
    assertThat(read(text).images().get(A).rows()).containsExactly("X1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1250", "IBM852", "ISO-8859-2"})
  void theCodePageIsTheOneInWhichTheImagesExist(String charset) throws IOException {
    byte[] row = "Č1,V,MÜLLER, Č\\c.tif,Y,,,1".getBytes(Charset.forName(charset));
    assertThat(read(row).images().get("VOL1/Müller, Č/c.tif").rows()).containsExactly("Č1");
  }

  @Test
  void aMissingImageIsNeverTakenForAnotherOfItsName() throws IOException {
    LoadFile<String> load =
        read("X1,V,IMAGES\\002\\e.tif,Y,,,1\n\nX2,V,\"IMAGES\\b.tif\n,V,IMAGES\\a.tif");
    assertThat(load.images()).containsOnlyKeys(A);
    assertThat(load.images().get(A).byPage(1)).isEqualTo(Map.of());
    assertThat(load.problems())
        .extracting(p -> p.substring(0, 6))
        .containsExactly("row 1:", "row 3:", "row 4:");
  }

  @Test
  void thePagesOfOneFileAreNumberedOnlyWhereTheRowsLeaveRoom() throws IOException {
    String a = ",V,IMAGES\\a.tif,";
    String b = ",V,IMAGES\\b.tif,";
    assertThat(labels("X7" + a + "\nY3" + a, 2)).containsExactly("X7", "Y3");
    assertThat(labels("X099" + a + "Y,,,2", 2)).containsExactly("X099", "X100");
    assertThat(labels("X1" + a + "Y,,,\nX3" + b, 2)).containsExactly("X1", "X2");
    assertThat(labels("X1" + a + "Y,,,\nX9" + b, 2)).containsExactly("X1", "X1");
    assertThat(labels("X1" + a + "Y,,,2\nX2" + b + "Y,,,1", 2)).containsExactly("X1", "X1");
    assertThat(labels("X1" + b + "Y,,,3\nX2" + a + "Y,,,2", 2)).containsExactly("X2", "X2");
  }
}
