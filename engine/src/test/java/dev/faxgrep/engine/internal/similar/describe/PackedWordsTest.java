package dev.faxgrep.engine.internal.similar.describe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedWordsTest {
  private record Word(int word, int column, int row) {}

  private static final Comparator<Word> BY_TILE =
      Comparator.<Word>comparingInt(w -> w.row / 4)
          .thenComparingInt(w -> w.column / 4)
          .thenComparingInt(Word::row)
          .thenComparingInt(Word::column);

  private final Random random = new Random(1);

  @Test
  void theWantedWordsComeBackWithTheirPlaces() {
    byte[] wanted = new byte[Vocabulary.SIZE];
    random.ints(4000, 0, wanted.length).forEach(word -> wanted[word] = 1);
    onRandomLevels(
        (tiles, words) -> {
          WordList list = new WordList();
          IntStream.range(0, tiles.size()).forEach(tile -> tiles.select(tile, wanted, list));
          assertThat(read(list))
              .isEqualTo(words.stream().filter(w -> wanted[w.word] == 1).toList());
        });
  }

  @Test
  void aWindowGivesTheWordsOfTheTilesThatItReaches() {
    onRandomLevels(
        (tiles, words) -> {
          int left = random.nextInt(80) - 10;
          int top = random.nextInt(80) - 10;
          int right = left + random.nextInt(40);
          int bottom = top + random.nextInt(40);
          WordList list = new WordList();
          tiles.selectAll(left, top, right, bottom, list);
          assertThat(read(list))
              .isEqualTo(
                  words.stream()
                      .filter(w -> (w.column | 3) >= left && (w.column & ~3) <= right)
                      .filter(w -> (w.row | 3) >= top && (w.row & ~3) <= bottom)
                      .toList());
        });
  }

  @Test
  void theSumBeforeATileIsThatOfItsWordsToTheNearestFour() {
    byte[] values = new byte[Vocabulary.SIZE];
    random.nextBytes(values);
    byte[] all = new byte[Vocabulary.SIZE];
    IntStream.range(0, all.length).forEach(word -> all[word] = 1);
    onRandomLevels(
        (tiles, words) -> {
          int[] sums = new int[3 + tiles.size() + 1];
          tiles.accumulate(values, sums, 3);
          WordList before = new WordList();
          for (int tile = 0; tile < tiles.size(); tile++) {
            int count = (before.size() + 2) / 4 * 4;
            if (count <= words.size()) {
              assertThat(sums[3 + tile])
                  .isEqualTo(words.stream().limit(count).mapToInt(w -> values[w.word]).sum());
            }
            tiles.select(tile, all, before);
          }
        });
  }

  @Test
  void theBytesAreThoseOfTheFormat() {
    PackedWords.Packer packer = new PackedWords.Packer();
    packer.add(0x1234, 9);
    packer.add(5, PageWords.SIDE + 4);
    String first = "14000000" + "0100000002000100" + "1000" + "0200" + "05804602";
    String empty = "0e000000" + "0000000001000100" + "0000";
    assertThat(HexFormat.of().formatHex(packer.finish()))
        .isEqualTo(first + empty.repeat(Patches.LEVELS - 1) + "00".repeat(8));
  }

  /** Packs random pages at any offset, and shows each level with its words in the tiles' order. */
  private void onRandomLevels(BiConsumer<WordTiles, List<Word>> check) {
    WordTiles tiles = new WordTiles();
    for (int offset = 0; offset < 30; offset++) {
      PackedWords.Packer packer = new PackedWords.Packer();
      List<List<Word>> levels = new ArrayList<>();
      for (int level = 0; level < Patches.LEVELS; level++) {
        levels.add(randomWords());
        for (Word w : levels.get(level)) {
          packer.add(level * Vocabulary.SIZE + w.word, w.row * PageWords.SIDE + w.column);
        }
      }
      byte[] packed = packer.finish();
      byte[] shifted = new byte[offset + packed.length];
      System.arraycopy(packed, 0, shifted, offset, packed.length);
      for (int level = 0; level < Patches.LEVELS; level++) {
        tiles.open(new PackedWords(shifted, offset), level);
        check.accept(tiles, levels.get(level).stream().sorted(BY_TILE).toList());
      }
    }
  }

  private List<Word> randomWords() {
    int corner = random.nextInt(5) == 0 ? PageWords.SIDE - 50 : random.nextInt(20);
    double density = random.nextInt(4) * random.nextDouble() / 2;
    List<Word> words = new ArrayList<>();
    for (int i = 0; i < 50 * 50; i++) {
      if (random.nextDouble() < density) {
        words.add(new Word(random.nextInt(Vocabulary.SIZE), corner + i % 50, corner + i / 50));
      }
    }
    return words;
  }

  private static List<Word> read(WordList list) {
    return IntStream.range(0, list.size())
        .mapToObj(i -> new Word(list.word(i), list.column(i), list.row(i)))
        .toList();
  }
}
