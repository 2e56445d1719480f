package dev.faxgrep.index.terms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.index.Drawings;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class AnchorsTest {
  private static final RunImage COMMA =
      RunImage.parse(".....", "..##.", ".###.", "..##.", "..#..", ".....");

  @Test
  void aPageHasEveryTermOfEveryPartOfIt() {
    Random random = new Random(1);
    int partsWithTerms = 0;
    for (int round = 0; round < 400; round++) {
      RunImage page = Drawings.page(random, 1 + random.nextInt(120), 1 + random.nextInt(50));
      Set<Integer> all = terms(page);
      for (int parts = 0; parts < 100; parts++) {
        RunImage part = Drawings.part(random, page);
        Set<Integer> some = terms(part);
        assertThat(all.containsAll(some)).as(() -> part + "\nof " + page).isTrue();
        partsWithTerms += some.isEmpty() ? 0 : 1;
      }
    }
    assertThat(partsWithTerms).isGreaterThan(5_000);
  }

  @Test
  void aTinyMarkWithOnePixelOfMarginHasATermInEitherColour() {
    assertThat(terms(COMMA)).hasSize(1).doesNotContainAnyElementsOf(terms(COMMA.mirror()));
    assertThat(terms(COMMA.invert())).hasSize(1).doesNotContainAnyElementsOf(terms(COMMA));
  }

  @Test
  void aStrokeThatMayGoOnBeyondTheBorderHasNone() {
    assertThat(terms(RunImage.parse(".....", "..##.", "..###", "....."))).isEmpty();
    assertThat(terms(RunImage.parse(".....", "..##.", "..##."))).isEmpty();
    assertThat(terms(RunImage.parse("..##.", "..##.", "....."))).isEmpty();
  }

  @Test
  void aLongerRuleHasMoreTerms() {
    Set<Integer> shorter = terms(RunImage.parse(".".repeat(50), "#".repeat(50)));
    Set<Integer> longer = terms(RunImage.parse(".".repeat(90), "#".repeat(90)));
    assertThat(shorter).isNotEmpty();
    assertThat(longer).containsAll(shorter).hasSizeGreaterThan(shorter.size());
  }

  /** Catalogues on disk hold these numbers: if they change, so must the terms' identity. */
  @Test
  void theTermsAreThoseOfTheFormat() {
    assertThat(AnchorTerms.FORMAT_1.identity()).isEqualTo("outlines-1");
    assertThat(terms(COMMA)).containsExactly(137_123);
    assertThat(terms(RunImage.parse(".".repeat(40), "#".repeat(40), "#".repeat(32) + "........")))
        .containsExactly(262_144, 262_146);
    assertThat(terms(Drawings.page(new Random(5), 300, 200)).hashCode()).isEqualTo(14_993_148);
  }

  private static Set<Integer> terms(RunImage image) {
    Set<Integer> terms = new TreeSet<>();
    Anchors.forEachTerm(image, (term, detail) -> terms.add(term));
    return terms;
  }
}
