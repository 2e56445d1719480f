package dev.faxgrep.engine.internal.similar.describe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PackedWordsTest {
  @Test
  void theWantedWordsComeBackWithTheirPlacesHoweverFarApartTheyLie() {
    Random random = new Random(1);
    WordList list = new WordList();
    for (int trial = 0; trial < 50; trial++) {
      byte[] wanted = new byte[Vocabulary.SIZE];
      random.ints(4000, 0, wanted.length).forEach(word -> wanted[word] = 1);
      PackedWords.Packer packer = new PackedWords.Packer();
      List<List<Integer>> expected = new ArrayList<>();
      for (int level = 0; level < Patches.LEVELS; level++) {
        expected.add(new ArrayList<>());
        int place = random.nextInt(3);
        for (int left = random.nextInt(3) * 300; left > 0 && place < 1 << 20; left--) {
          int word = random.nextInt(Vocabulary.SIZE);
          packer.add(level * Vocabulary.SIZE + word, place);
          if (wanted[word] == 1) {
            expected.get(level).addAll(List.of(word, place));
          }
          place += 1 + random.nextInt(random.nextInt(8) == 0 ? 30_000 : 9);
        }
      }
      byte[] packed = packer.finish();
      byte[] shifted = new byte[trial + packed.length];
      System.arraycopy(packed, 0, shifted, trial, packed.length);
      for (int level = 0; level < Patches.LEVELS; level++) {
        new PackedWords(shifted, trial).select(level, wanted, list);
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
          found.addAll(List.of(list.word(i), list.row(i) * PageWords.SIDE + list.column(i)));
        }
        assertThat(found).isEqualTo(expected.get(level));
      }
    }
  }

  @Test
  void theBytesAreThoseOfTheFormat() {
    PackedWords.Packer packer = new PackedWords.Packer();
    packer.add(5, 0);
    packer.add(0x1234, 7);
    packer.add(2 * Vocabulary.SIZE + 1, 1024);
    String ends = "18000000" + "18000000" + "1c000000" + "1c000000" + "1c000000";
    assertThat(HexFormat.of().formatHex(packer.finish()))
        .isEqualTo(ends + "0520" + "34f2" + "0004" + "0120");
  }
}
