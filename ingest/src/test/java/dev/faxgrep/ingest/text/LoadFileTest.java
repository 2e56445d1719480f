package dev.faxgrep.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadFileTest {
  static final String A = "VOL1/Images/a.tif";

  /** Reads the load files among some files, given as names and contents in turn. */
  static Production<String> among(Object... files) {
    Map<String, byte[]> contents = new LinkedHashMap<>();
    NameLookup<String> names = new NameLookup<>();
    for (int i = 0; i < files.length; i += 2) {
      contents.put(
          (String) files[i],
          files[i + 1] instanceof String text ? text.getBytes(UTF_8) : (byte[]) files[i + 1]);
      names.add((String) files[i], (String) files[i]);
    }
    FileTree<String> tree =
        new FileTree.OfNames<>(names) {
          @Override
          public String name(String file) {
            return file;
          }

          @Override
          public long size(String file) {
            return contents.get(file).length;
          }

          @Override
          public ByteSource open(String file, int bytes) {
            return new ByteSource(contents.get(file));
          }
        };
    return new Production<>(tree, List.copyOf(contents.keySet()), file -> true);
  }

  static Production<String> read(Object content) {
    return among(
        A,
        "",
        "VOL1/Images/b.tif",
        "",
        "VOL1/Müller, Č/c.tif",
        "",
        "VOL1/Счёт/d.tif",
        "",
        "VOL1/e.tif",
        "",
        "VOL1/DATA/load.opt",
        content);
  }

  static List<String> problems(Production<String> production) {
    return production.problems().values().stream().flatMap(List::stream).toList();
  }

  static List<String> labels(String text, int pages) {
    return List.copyOf(new TreeMap<>(read(text).images().get(A).labels().byPage(pages)).values());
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
    assertThat(problems(read(text))).isEmpty();
    assertThat(read(text).images().get(A).labels().rows()).containsExactly("X1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1250", "IBM852", "ISO-8859-2"})
  void theCodePageIsTheOneInWhichTheImagesExist(String charset) throws IOException {
    byte[] row = "Č1,V,MÜLLER, Č\\c.tif,Y,,,1".getBytes(Charset.forName(charset));
    assertThat(read(row).images().get("VOL1/Müller, Č/c.tif").labels().rows())
        .containsExactly("Č1");
  }

  @Test
  void oneWrongCountDoesNotMakeTheOthersNumberDocuments() {
    String rows = "X1,V,IMAGES\\a.tif,Y,,,3\nX4,V,IMAGES\\b.tif,Y,,,2\nX5,V,e.tif,Y,,,1";
    assertThat(labels(rows, 3)).containsExactly("X1", "X2", "X3");
  }

  @Test
  void aCountOfPagesThatIsNoNumberIsNamedAndTheRowStillLabels() {
    Production<String> load = read("X1,V,IMAGES\\A.TIF,Y,,,two");
    assertThat(problems(load)).singleElement().asString().contains("row 1:", "no number");
    assertThat(load.images().get(A).labels().rows()).containsExactly("X1");
  }

  @Test
  void aMissingImageIsNeverTakenForAnotherOfItsName() throws IOException {
    Production<String> load =
        read("X1,V,IMAGES\\002\\e.tif,Y,,,1\n\nX2,V,\"IMAGES\\b.tif\n,V,IMAGES\\a.tif");
    assertThat(load.images()).containsOnlyKeys(A);
    assertThat(load.images().get(A).labels().byPage(1)).isEqualTo(Map.of());
    assertThat(problems(load))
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X1,VOL1,VOL1\\IMAGES\\a.tif,Y,,,1\nX5,VOL2,VOL2\\IMAGES\\a.tif,Y,,,1",
        "X1,VOL001,IMAGES\\a.tif,Y,,,1\nX5,VOL002,IMAGES\\a.tif,Y,,,1",
        "X1,,IMAGES\\a.tif,Y,,,1\nX5,,Second disk\\IMAGES\\a.tif,Y,,,1",
        "IM,X1,D,0,@VOL1;IMAGES;a.tif;2\nIM,X5,D,0,@VOL2;IMAGES;a.tif;2"
      })
  void aRowOfAnAbsentVolumeIsNamedAndLabelsNoOtherVolumesImage(String text) {
    assertThat(labels(text, 1)).containsExactly("X1");
    assertThat(problems(read(text))).singleElement().asString().startsWith("row 2:");
  }

  @Test
  void anImageThatTwoRowsFitEquallyGetsNeithersNumber() {
    Production<String> production =
        read("X1,,east\\IMAGES\\a.tif,Y,,,1\nX5,,west\\IMAGES\\a.tif,Y,,,1");
    assertThat(production.images()).isEmpty();
    assertThat(problems(production)).hasSize(2);
  }

  @Test
  void eachVolumeHasItsOwnImageOfOneName() {
    Production<String> production =
        among(
            "V1/I/1.tif",
            "",
            "V2/I/1.tif",
            "",
            "all.log",
            "X1,V1,I\\1.tif,Y,,,1\nX2,V2,I\\1.tif,Y,,,1",
            "run.log",
            "2020-01-01,OK,V1/I/1.tif,3");
    assertThat(production.problems()).containsOnly(Map.entry("all.log", List.of()));
    assertThat(production.images().get("V2/I/1.tif").labels().rows()).containsExactly("X2");
  }

  @ParameterizedTest
  @CsvSource({
    "ABC0009-CONF,ABC0010-CONF",
    "ABC0009_v2,ABC0010_v2",
    "2024CV009,2024CV010",
    "ABC0009.01,ABC0009.02",
    "AB12-0009 (AEO),AB12-0010 (AEO)"
  })
  void aNumberWithASuffixCountsUpInItsNumber(String first, String second) {
    assertThat(labels(first + ",V,IMAGES\\a.tif,Y,,,2", 2)).containsExactly(first, second);
  }

  @Test
  void aCountOfPagesIsHeldAgainstTheRowsAndLeftForTheLastFile() {
    String rows = "X1,V,IMAGES\\b.tif,Y,,,%s\nX2,V,IMAGES\\a.tif,,,,";
    assertThat(read(rows.formatted(4)).images().get(A).pages()).isEqualTo(3);
    assertThat(problems(read(rows.formatted(1)))).singleElement().asString().contains("counts 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void aDataFileGivesEachDocumentItsTextWhateverItsColumnsAreCalled(String charset) {
    String data =
        "þFamilyþ\24þControl Numberþ\24þFileþ\24þOCR pathþ\r\nþX1þ\24þX1þ\24þn.txtþ\24þ.\\T\\é.txtþ\r\nþX1þ\24þX2þ\24þþ\24þT\\2.txtþ\r\n";
    Production<String> production =
        among(
            "I/1.tif",
            "",
            "I/2.tif",
            "",
            "T/é.txt",
            "",
            "T/2.txt",
            "",
            "D/v.dat",
            data.getBytes(Charset.forName(charset)),
            "v.opt",
            "X1,,I\\1.tif,Y,,,\nX2,,I\\2.tif,Y,,,");
    assertThat(problems(production)).isEmpty();
    assertThat(production.images().values())
        .map(image -> image.documents().get(0).file())
        .containsExactly("T/é.txt", "T/2.txt");
  }

  @Test
  void aDataFileAloneListsPdfsAndReadsNoTextFromOutsideItsProduction() {
    String data = "þBEGBATESþ\24þTEXTPATHþ\nþX1þ\24þTEXT\\X1.txtþ\nþX2þ\24þ..\\diary.txtþ\n";
    Production<String> production =
        among(
            "p/IMAGES/X1.pdf",
            "",
            "p/IMAGES/X2.pdf",
            "",
            "p/TEXT/X1.txt",
            "",
            "diary.txt",
            "",
            "p/v.dat",
            data);
    assertThat(production.images().values())
        .map(image -> image.documents().get(0).file())
        .containsExactly("p/TEXT/X1.txt", null);
    assertThat(problems(production)).singleElement().asString().contains("row 3", "outside");
  }
}
