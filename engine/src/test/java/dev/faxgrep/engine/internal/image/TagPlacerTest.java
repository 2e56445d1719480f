package dev.faxgrep.engine.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.RunImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TagPlacerTest {

  @Test
  void amidPrintATagMovesOutToTheMargin() {
    RunImage.Builder page = RunImage.builder(400);
    for (int y = 0; y < 400; y++) {
      page.addRun(0, 300).endRow();
    }
    Box frame = new Box(200, 200, 20, 20);
    Box tag = new TagPlacer(page.build(), List.of(frame)).place(frame, 30, 10);
    assertThat(tag).isEqualTo(new Box(300, 210, 30, 10));
    assertThat(TagPlacer.leader(frame, tag, 2)).contains(new Box(220, 218, 80, 2));
  }

  @Test
  void aTagHidesTheLeastInkOfAllPositionsThatAreFree() {
    Random random = new Random(7);
    RunImage.Builder page = RunImage.builder(600);
    for (int y = 0; y < 600; y++) {
      for (int x = random.nextInt(90); x < 570; x += 30 + random.nextInt(200)) {
        page.addRun(x, x + 1 + random.nextInt(25));
      }
      page.endRow();
    }
    RunImage ink = page.build();
    List<Box> frames = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      frames.add(new Box(i % 6 * 100 + random.nextInt(40), i / 6 * 120, 20 + i, 50 - i));
    }
    TagPlacer placer = new TagPlacer(ink, frames);
    List<Box> taken = new ArrayList<>(frames);
    for (Box frame : frames) {
      List<Box> free =
          TagPlacer.positions(frame, 40, 16).stream()
              .filter(ink.bounds()::contains)
              .filter(box -> taken.stream().allMatch(other -> other.sharedArea(box) == 0))
              .toList();
      Box tag = placer.place(frame, 40, 16);
      assertThat(free).allMatch(box -> ink.crop(box).ink() >= ink.crop(tag).ink());
      assertThat(taken).allMatch(other -> other.sharedArea(tag) == 0);
      assertThat(free.contains(tag)).isEqualTo(TagPlacer.leader(frame, tag, 1).isEmpty());
      taken.add(tag);
    }
  }
}
