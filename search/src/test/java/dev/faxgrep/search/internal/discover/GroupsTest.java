package dev.faxgrep.search.internal.discover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Discovery.Group;
import dev.faxgrep.search.Place;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupsTest {
  private static final Box CREST = new Box(100, 100, 100, 100);
  private static final Box NAME = new Box(100, 210, 300, 40);
  private static final Box LETTERHEAD = new Box(100, 100, 300, 150);
  private static final Box STAMP = new Box(600, 900, 300, 40);

  private final Groups groups = new Groups();

  private static List<Place> on(Box box, int... pages) {
    return Arrays.stream(pages).mapToObj(page -> new Place("/a.tif", page, box)).toList();
  }

  @Test
  void aMarkThatIsFoundAgainAddsItsFurtherCopiesToItsGroup() {
    groups.add(on(CREST, 1, 2, 3), 1, false);
    groups.add(on(CREST, 4, 2, 3), 1, false);
    assertThat(groups.ranked()).containsExactly(new Group(on(CREST, 1, 2, 3, 4)));
  }

  @Test
  void aPartOfAKnownPictureOrThatPictureWithItsCaptionIsNoNewMark() {
    groups.add(on(CREST, 1, 2, 3), 1, false);
    groups.add(on(new Box(110, 110, 30, 30), 1, 2, 3, 4), 1, false);
    groups.add(on(LETTERHEAD, 1, 2, 3, 5), 0.2, false);
    assertThat(groups.ranked()).containsExactly(new Group(on(CREST, 1, 2, 3)));
  }

  @Test
  void aStampIsANewMarkEvenIfOneOfItsWordsIsKnown() {
    groups.add(on(new Box(600, 900, 100, 40), 1, 2, 3, 4), 0.3, false);
    groups.add(on(STAMP, 1, 2), 0.3, false);
    assertThat(groups.ranked()).hasSize(2).contains(new Group(on(STAMP, 1, 2)));
  }

  @Test
  void theNameUnderACrestComesAfterARarerMarkOfItsOwn() {
    groups.add(on(CREST, 1, 2, 3, 4), 1, false);
    groups.add(on(NAME, 1, 2, 3, 4), 0.5, false);
    groups.add(on(STAMP, 1, 2), 0.5, false);
    assertThat(groups.ranked())
        .extracting(group -> group.places().get(0).box())
        .containsExactly(CREST, STAMP, NAME);
  }
}
