package dev.faxgrep.index.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathGlobTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *.tif              | true
          *.pdf              | false
          1987               | true
          198                | false
          ./1987/            | true
          198[0-7]/*/*.tif   | true
          198[!7]            | false
          1987/*.tif         | false
          1987/**/*.tif      | true
          /scans             | true
          /1987              | false
          /**                | true
          *.{pdf,tif}        | true
          caf? (1)+.tif      | true
          café .1)+.tif      | false
          """)
  void aGlobMatchesFromAnyFolderOn(String glob, boolean matches) {
    assertThat(new PathGlob(glob).test("/scans/1987/may/café (1)+.tif")).isEqualTo(matches);
  }

  @Test
  void aMalformedGlobIsRefusedWithAnExample() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PathGlob("{a,b"))
        .withMessageContaining("letters/*.tif");
  }
}
