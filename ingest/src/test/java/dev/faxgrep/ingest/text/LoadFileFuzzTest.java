package dev.faxgrep.ingest.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Load files and the output of OCR give rows, words or a message, whatever is in them. */
class LoadFileFuzzTest {
  private static final List<String> SAMPLES =
      List.of(
          "X1,VOL1,I\\1.tif,Y,,,2\nX2,VOL1,I\\2.tif,,,,\n",
          "IM,X1,D,1,@VOL1;I;1.tif;2\nIM,X2, ,2,@VOL1;I;1.tif;2\nOF,X1,@V;N;a.doc,1\n",
          "þBEGBATESþ\24þTEXTPATHþ\nþX1þ\24þT\\1.txtþ\n",
          "<alto><Page><TextLine><String CONTENT='a'/></TextLine></Page></alto>",
          "<div class='ocr_page'><p class='ocr_line'><i class='ocrx_word'>a</i></p></div>");

  @Test
  void samplesWithRandomEditsPass() throws IOException {
    Random random = new Random(27);
    for (int round = 0; round < 1000; round++) {
      StringBuilder text = new StringBuilder(SAMPLES.get(round % SAMPLES.size()));
      for (int edit = random.nextInt(4); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            text.substring(from, Math.min(text.length(), from + random.nextInt(9))));
      }
      texts(text.toString().getBytes(random.nextBoolean() ? UTF_8 : ISO_8859_1));
    }
  }

  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @FuzzTest(maxDuration = "3m")
  void texts(byte[] input) throws IOException {
    for (Object list : List.of(input, SAMPLES.get(0))) {
      Production<String> production =
          LoadFileTest.among(
              "p/I/1.tif", "", "p/I/2.tif", "", "p/T/1.txt", "", "p/v.opt", list, "p/v.dat", input);
      production
          .images()
          .values()
          .forEach(image -> assertThat(image.labels().byPage(2)).doesNotContainValue(""));
      assertThat(LoadFileTest.problems(production))
          .allMatch(problem -> problem.contains("; ") || problem.endsWith("more rows"));
    }
    assertThat(OcrText.read(new ByteSource(input), "a.xml", 2)).hasSize(2);
  }
}
