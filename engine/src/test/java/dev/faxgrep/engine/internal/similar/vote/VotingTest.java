package dev.faxgrep.engine.internal.similar.vote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.faxgrep.engine.Bitmaps;
import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.image.Pose;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.engine.internal.similar.describe.PackedWords;
import dev.faxgrep.engine.internal.similar.describe.PageWords;
import dev.faxgrep.engine.internal.similar.describe.PatchList;
import dev.faxgrep.engine.internal.similar.describe.Patches;
import dev.faxgrep.engine.internal.similar.describe.Vocabulary;
import dev.faxgrep.engine.internal.similar.describe.VocabularyTrainer;
import dev.faxgrep.engine.internal.similar.describe.WordList;
import dev.faxgrep.engine.internal.similar.describe.WordTiles;
import dev.faxgrep.engine.internal.similar.match.ElasticMatcher;
import dev.faxgrep.engine.internal.similar.match.Match;
import dev.faxgrep.engine.internal.similar.match.Matching;
import dev.faxgrep.engine.internal.similar.match.PartModel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VotingTest {
  private static final List<Scan> PAGES = IntStream.range(0, 8).mapToObj(VotingTest::page).toList();

  private static final List<PackedWords> WORDS =
      PAGES.stream().map(page -> new PackedWords(PackedWords.of(page), 0)).toList();

  /** Wavy lines that never repeat, at a pixel a dot. */
  private static Scan page(int seed) {
    double[] waves = new Random(seed).doubles(18, -0.12, 0.12).toArray();
    return new Scan(
        Bitmaps.draw(
            400,
            300,
            (x, y) -> {
              double height = 0;
              for (int i = 0; i < waves.length; i += 3) {
                height += Math.sin(waves[i] * x + waves[i + 1] * y + 99 * waves[i + 2]);
              }
              return Math.abs(height - 1) < 0.25;
            }),
        Resolution.of(100));
  }

  private static HoughTables tables(Mark mark, int pages) {
    WordQuery query =
        new WordQuery(
            mark, new Poses(1, 0, Double.POSITIVE_INFINITY), pages > 4000, false, Voting.DEFAULT);
    IntStream.range(0, query.batches()).forEach(query::describe);
    return query.tables();
  }

  private static List<Candidate> vote(HoughTables tables, int capacity, int... order) {
    Shortlist shortlist = new Shortlist(capacity);
    VoteCounter counter = new VoteCounter(tables, shortlist);
    for (int page : order) {
      counter.count(page, WORDS.get(page));
    }
    return shortlist.best();
  }

  /**
   * Matches coarsely and then finely three times, as a search does. Waves are alike at all sizes,
   * so the most votes may go to a pose that is an octave off, which takes all of these to mend.
   */
  private static Match match(Mark mark, int page, Pose voted) {
    Match match =
        new ElasticMatcher(PartModel.coarse(mark, Matching.DEFAULT))
            .match(PAGES.get(page), 0, 0, voted);
    ElasticMatcher fine = new ElasticMatcher(PartModel.fine(mark, Matching.DEFAULT));
    for (int pass = 0; pass < 3; pass++) {

      match = fine.match(PAGES.get(page), 0, 0, match.pose());
    }
    return match;
  }

  @Test
  void aCropVotesForWhereItWasCutAndIsMatchedThere() {
    Random random = new Random(1);
    for (int page = 0; page < PAGES.size(); page++) {
      Box cut = new Box(random.nextInt(250), random.nextInt(180), 150, 120);
      Mark mark = new Mark(PAGES.get(page).crop(cut));
      Box ink = PAGES.get(page).image().crop(cut).inkBounds().orElseThrow();
      Candidate best = vote(tables(mark, 8), 5, 0, 1, 2, 3, 4, 5, 6, 7).get(0);
      assertThat(best.page()).isEqualTo(page);

      Match match = match(mark, page, best.pose());
      assertThat(match.pose().x()).isCloseTo(cut.x() + ink.x() + ink.width() / 2.0, within(3.0));
      assertThat(match.pose().y()).isCloseTo(cut.y() + ink.y() + ink.height() / 2.0, within(3.0));
      assertThat(match.measures().likeness()).isGreaterThan(0.6);
      assertThat(match(mark, 7 - page, best.pose()).measures().likeness()).isLessThan(0.35);
    }
  }

  @Test
  void aShortListIsTheHeadOfAllPlacesInWhateverOrderPagesCome() {
    Mark mark = new Mark(PAGES.get(3).crop(new Box(100, 100, 90, 70)));
    HoughTables tables = tables(mark, 8);
    List<Candidate> all = vote(tables, Integer.MAX_VALUE, 0, 1, 2, 3, 4, 5, 6, 7);
    assertThat(all).hasSizeGreaterThan(200);
    for (int capacity : new int[] {1, 10, 100}) {
      assertThat(vote(tables, capacity, 3, 7, 0, 5, 1, 6, 2, 4))
          .isEqualTo(all.subList(0, capacity));
    }
  }

  @Test
  void echoesAreThoseThatAComparisonOfAllPairsFinds() {
    Mark mark = new Mark(PAGES.get(3).crop(new Box(100, 100, 90, 70)));
    WordQuery query =
        new WordQuery(
            mark, new Poses(24, 0, Double.POSITIVE_INFINITY), false, false, Voting.DEFAULT);
    IntStream.range(0, query.batches()).forEach(query::describe);
    HoughTables tables = query.tables();
    List<Hypothesis> hypotheses =
        tables.perLevel.stream().flatMap(table -> table.hypotheses.stream()).toList();
    Echoes echoes = new Echoes(tables);
    Random random = new Random(5);
    for (int count : new int[] {2000, 500}) {
      List<Candidate> peaks = new ArrayList<>();
      List<Candidate> distinct = new ArrayList<>();
      for (int votes = count; votes > 0; votes--) {
        Hypothesis hypothesis = hypotheses.get(random.nextInt(hypotheses.size()));
        Pose pose = hypothesis.pose.then(Pose.of(1, 0, random.nextInt(400), random.nextInt(300)));
        peaks.add(new Candidate(0, pose, votes, hypothesis));
        if (distinct.stream()
            .map(Candidate::pose)
            .noneMatch(
                better ->
                    mark.separation(better, pose) < Echoes.SEPARATION
                        && better.change(pose) < Echoes.CHANGE)) {
          distinct.add(peaks.get(peaks.size() - 1));
        }
      }
      assertThat(distinct).hasSizeBetween(100, count - 50);
      assertThat(echoes.drop(peaks, count)).isEqualTo(distinct);
      assertThat(echoes.drop(peaks, 100)).isEqualTo(distinct.subList(0, 100));
    }
  }

  @Test
  void amongManyPagesTheCropIsStillFirst() {
    Mark mark = new Mark(PAGES.get(3).crop(new Box(100, 100, 150, 120)));
    assertThat(vote(tables(mark, 100_000), 1, 0, 1, 2, 3, 4, 5, 6, 7).get(0).page()).isEqualTo(3);
  }

  @Test
  void aScreenPassesTheTilesWhoseBlurredOddsAreGood() {
    Random random = new Random(3);
    byte[] all = new byte[Vocabulary.SIZE];
    Arrays.fill(all, (byte) 1);
    WordTiles tiles = new WordTiles();
    TileScreen screen = new TileScreen();
    for (PackedWords page : WORDS) {
      WordOdds odds = new WordOdds(new double[Vocabulary.SIZE], 1);
      random.nextBytes(odds.values);
      tiles.open(page, 0);
      int[] sums = new int[tiles.size() + 1];
      tiles.accumulate(odds.values, sums, 0);
      WordList expected = new WordList();
      for (int tile = 0; tile < tiles.size(); tile++) {
        int blurred = 0;
        for (int i = 0; i < 9; i++) {
          int at = tile + (i / 3 - 1) * tiles.columns() + i % 3 - 1;
          int weight = (1 + i / 3 % 2) * (1 + i % 3 % 2);
          blurred += at >= 0 && at < tiles.size() ? weight * (sums[at + 1] - sums[at]) : 0;
        }
        if (blurred > 0) {
          tiles.select(tile, all, expected);
        }
      }
      WordList passed = new WordList();
      screen.select(tiles, odds, all, passed);
      assertThat(places(passed)).isNotEmpty().isEqualTo(places(expected));
    }
  }

  private static int[] places(WordList words) {
    return IntStream.range(0, words.size())
        .map(i -> words.row(i) * PageWords.SIDE + words.column(i))
        .toArray();
  }

  @Test
  void theWordsUnderACandidateFavourTheTruePlaceMoreThanItsVotesDo() {
    Mark mark = new Mark(PAGES.get(3).crop(new Box(100, 100, 150, 120)));
    HoughTables tables = tables(mark, 8);
    Candidate right = vote(tables, 1, 3).get(0);
    WordMatcher matcher = new WordMatcher(Voting.DEFAULT);
    double gain = matcher.promise(right, WORDS.get(3)) / right.votes();
    assertThat(vote(tables, 20, 0, 1, 2))
        .hasSize(20)
        .allMatch(wrong -> matcher.promise(wrong, WORDS.get(wrong.page())) / wrong.votes() < gain);
  }

  @Test
  void aPatchDiffersByTheNearestOfTheMarksAroundItsCell() {
    MarkPatches mark =
        new MarkPatches(
            new Mark(PAGES.get(1).crop(new Box(50, 50, 90, 70))), Pose.of(1.2, 20, 0, 0));
    long[][] byCell = new long[mark.columns * mark.rows][];
    mark.visit((column, row, patch) -> byCell[row * mark.columns + column] = patch.clone());
    assertThat(Arrays.stream(byCell).filter(Objects::nonNull)).hasSize(mark.count);
    Random random = new Random(2);
    long[] patch = new long[Patches.LENGTH];
    for (int cell = 0; cell < byCell.length; cell++) {
      Vocabulary.standard().patch(random.nextInt(Vocabulary.SIZE), patch);
      int column = cell % mark.columns;
      int row = cell / mark.columns;
      double least =
          IntStream.range(0, byCell.length)
              .filter(
                  i ->
                      byCell[i] != null
                          && Math.abs(i % mark.columns - column) <= 1
                          && Math.abs(i / mark.columns - row) <= 1)
              .mapToDouble(i -> shareThatDiffers(patch, byCell[i]))
              .min()
              .orElse(1);
      assertThat(mark.difference(patch, column, row)).isCloseTo(least, within(1e-6));
    }
  }

  private static double shareThatDiffers(long[] first, long[] second) {
    BitSet bits = BitSet.valueOf(first);
    double both = bits.cardinality() + BitSet.valueOf(second).cardinality();
    bits.xor(BitSet.valueOf(second));
    return bits.cardinality() / both;
  }

  @Test
  void aLookUpInAllBranchesFindsTheNearestOfAllWords() {
    Vocabulary vocabulary = Vocabulary.standard();
    long[] words = new long[Vocabulary.SIZE * Patches.LENGTH];
    ByteBuffer.wrap(vocabulary.toBytes())
        .asLongBuffer()
        .get(Vocabulary.BRANCHES * Patches.LENGTH, words);
    Patches.ofPage(
        PAGES.get(0),
        2,
        PageWords.SIDE,
        level ->
            (column, row, patch) -> {
              PatchList one = new PatchList();
              one.add(0, patch);
              int[] nearest = vocabulary.lookUp(one, Vocabulary.BRANCHES, 3);
              int[] all = new int[Vocabulary.SIZE];
              for (int i = 0; i < words.length; i++) {
                all[i / Patches.LENGTH] +=
                    Long.bitCount(words[i] ^ patch[i % Patches.LENGTH]) << 16;
              }
              assertThat(nearest)
                  .isEqualTo(
                      IntStream.range(0, all.length)
                          .map(w -> all[w] | w)
                          .sorted()
                          .limit(3)
                          .toArray());
            });
  }

  @Test
  void trainingRepeatsItselfAndRefusesTooLittleInk() {
    assertThat(train(PAGES).toBytes()).isEqualTo(train(PAGES).toBytes());
    assertThat(train(PAGES).fingerprint()).isNotEqualTo(train(PAGES.subList(1, 8)).fingerprint());
    assertThatIllegalArgumentException().isThrownBy(() -> train(PAGES.subList(0, 1)));
  }

  private static Vocabulary train(List<Scan> pages) {
    VocabularyTrainer trainer = new VocabularyTrainer();
    pages.forEach(trainer::add);
    return trainer.train();
  }
}
