package dev.faxgrep.engine.internal.similar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
    return Chance.of(
        DoubleStream.concat(Arrays.stream(some), Arrays.stream(more)).toArray(), PAGES, PAGES);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.12, 0.2, 0.3})
  void anAbsentMarkSeldomHasAConfidentHitHoweverCommonItsShape(double floor) {
    int searches = 400;
    long confident = 0;
    for (int i = 0; i < searches; i++) {
      double[] scores = wrong(floor);
      confident +=
          Arrays.stream(scores).filter(Chance.of(scores, PAGES, PAGES)::isConfident).count();
    }
    assertThat(confident / (double) searches).isBetween(0.01, 3 * Chance.CONFIDENT);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 300, 3000})
  void trueHitsDoNotRaiseTheBarHoweverManyTheyAre(int copies) {
    double[] wrong = wrong(0.16);
    Chance alone = Chance.of(wrong, PAGES, PAGES);
    assertThat(of(wrong, random.doubles(copies, 0.36, 0.6).toArray())).isEqualTo(alone);
    assertThat(alone.confidentScore()).isLessThan(0.36);
  }

  @Test
  void goodCopiesAreConfidentEvenIfNothingElseWasSeen() {
    double[] copies = random.doubles(600, 0.6, 0.8).toArray();
    assertThat(Chance.of(copies, PAGES, PAGES).isConfident(0.6)).isTrue();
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
    double part = Chance.of(scores, PAGES, PAGES).expected(0.4);
    assertThat(Chance.of(scores, PAGES, 100 * PAGES).expected(0.4) / part)
        .isCloseTo(100, within(1e-6));
  }

  @Test
  void anyFewScoresGiveAChanceThatFallsAsTheScoreRises() {
    for (int size = 0; size < 50; size++) {
      for (int pages : new int[] {0, 1, 100_000}) {
        Chance chance = Chance.of(random.doubles(size, -0.3, 1).toArray(), pages, pages);
        assertThat(chance.expected(1)).isPositive().isLessThan(chance.expected(0.5));
        assertThat(chance.expected(-1)).isFinite();
        assertThat(chance.isConfident(0.2)).isFalse();
        assertThat(chance.isConfident(0.6)).isTrue();
      }
    }
  }
}
