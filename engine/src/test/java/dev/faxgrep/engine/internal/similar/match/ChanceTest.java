package dev.faxgrep.engine.internal.similar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChanceTest {
  private static final int PAGES = 1000;

  private final Random random = new Random(1);

  /** The best 70 of many unrelated places, whose scores thin out exponentially above a floor. */
  private double[] wrong(double floor) {
    return DoubleStream.generate(() -> floor - 0.022 * Math.log(random.nextDouble()))
        .limit(70)
        .toArray();
  }

  private static Chance of(double[] some, double[] more) {
    return Judging.DEFAULT.chance(
        DoubleStream.concat(Arrays.stream(some), Arrays.stream(more)).toArray(), PAGES, PAGES);
  }

  /**
   * Holds the chance against counts, on scores that do not follow its model: the best of a
   * catalogue's normally distributed ones. The accuracy gate does the same with matched marks.
   */
  @ParameterizedTest
  @CsvSource({"0.02, 0.06", "0.03, 0.07", "0.07, 0.06", "0.1, 0.07"})
  void chanceSaysHowManyUnrelatedPlacesScoreSoWell(double mean, double deviation) {
    int searches = 200;
    double[] confident = new double[searches];
    double[] likely = new double[searches];
    for (int i = 0; i < searches; i++) {
      double[] all =
          DoubleStream.generate(() -> random.nextGaussian(mean, deviation))
              .limit(10_000)
              .sorted()
              .toArray();
      double[] best = Arrays.copyOfRange(all, all.length - 90, all.length);
      Chance chance = Judging.DEFAULT.chance(best, PAGES, PAGES);
      confident[i] = (double) Arrays.stream(best).filter(chance::isConfident).count();
      likely[i] = (double) Arrays.stream(best).filter(score -> chance.expected(score) <= 5).count();
    }
    assertThat(Arrays.stream(confident).average().orElseThrow()).isLessThan(3 * Chance.CONFIDENT);
    assertThat(Arrays.stream(likely).average().orElseThrow()).isBetween(5 / 3.0, 5 * 3.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 300, 3000})
  void trueHitsDoNotRaiseTheBarHoweverManyTheyAre(int copies) {
    double[] wrong = wrong(0.16);
    Chance alone = Judging.DEFAULT.chance(wrong, PAGES, PAGES);
    assertThat(of(wrong, random.doubles(copies, 0.36, 0.6).toArray())).isEqualTo(alone);
    assertThat(alone.confidentScore()).isLessThan(0.36);
  }

  /** The wrong places of a search by marks are few, and of many kinds. */
  @Test
  void aWidePileMakesFewerPlacesConfident() {
    double[] narrow = IntStream.range(0, 45).mapToDouble(i -> 0.2 - 0.0015 * i).toArray();
    double[] wide = IntStream.range(0, 45).mapToDouble(i -> 0.2 - 0.0035 * i).toArray();
    double[] stray = {0.31};
    assertThat(of(narrow, stray).isConfident(stray[0])).isTrue();
    assertThat(of(wide, stray).isConfident(stray[0])).isFalse();
    assertThat(of(wide, stray).isConfident(0.45)).isTrue();
  }

  @Test
  void copiesThatLieMoreDenselyThanAFewWrongPlacesAreNoPile() {
    double[] wrong = random.doubles(30, 0.08, 0.22).toArray();
    assertThat(of(wrong, random.doubles(50, 0.42, 0.48).toArray()).isConfident(0.42)).isTrue();
  }

  @Test
  void goodCopiesAreConfidentEvenIfNothingElseWasSeen() {
    double[] copies = random.doubles(600, 0.6, 0.8).toArray();
    assertThat(Judging.DEFAULT.chance(copies, PAGES, PAGES).isConfident(0.6)).isTrue();
  }

  @Test
  void copiesOfOnePageAreNoPile() {
    double[] wrong = wrong(0.16);
    double[] same = new double[100];
    Arrays.fill(same, 0.3);
    assertThat(of(wrong, same)).isEqualTo(of(wrong, new double[] {0.3}));
  }

  @Test
  void aPartOfACatalogueHasTheChanceOfTheWhole() {
    double[] scores = wrong(0.16);
    double part = Judging.DEFAULT.chance(scores, PAGES, PAGES).expected(0.4);
    assertThat(Judging.DEFAULT.chance(scores, PAGES, 100 * PAGES).expected(0.4) / part)
        .isCloseTo(100, within(1e-6));
  }

  @Test
  void anyFewScoresGiveAChanceThatFallsAsTheScoreRises() {
    for (int size = 0; size < 50; size++) {
      for (int pages : new int[] {0, 1, 100_000}) {
        Chance chance =
            Judging.DEFAULT.chance(random.doubles(size, -0.3, 1).toArray(), pages, pages);
        assertThat(chance.expected(1)).isPositive().isLessThan(chance.expected(0.5));
        assertThat(chance.expected(-1)).isFinite();
        assertThat(chance.isConfident(0.2)).isFalse();
        assertThat(chance.isConfident(0.6)).isTrue();
      }
    }
  }
}
