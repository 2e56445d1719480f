package dev.faxgrep.search.internal.discover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Discovery.Group;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.internal.discover.Groups.Copy;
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

  private static List<Copy> copies(Box box, int... pages) {
    return on(box, pages).stream().map(place -> new Copy(place, 0.5)).toList();
  }

  @Test
  void aMarkThatMerelyLooksLikeAKnownOneTakesThePlacesThatAreNearerToIt() {
    groups.add(copies(STAMP, 1, 2, 3, 4, 5, 6, 7, 8), 1, false);
    assertThat(groups.explains(on(STAMP, 8).get(0), 0.4)).isFalse();
    groups.add(on(STAMP, 7, 8).stream().map(place -> new Copy(place, 0.1)).toList(), 1, false);
    assertThat(groups.ranked())
        .containsExactly(new Group(on(STAMP, 1, 2, 3, 4, 5, 6)), new Group(on(STAMP, 7, 8)));
  }

  @Test
  void aMarkThatIsFoundAgainAddsItsFurtherCopiesToItsGroup() {
    groups.add(copies(CREST, 1, 2, 3), 1, false);
    groups.add(copies(CREST, 4, 2, 3), 1, false);
    assertThat(groups.ranked()).containsExactly(new Group(on(CREST, 1, 2, 3, 4)));
  }

  @Test
  void aPartOfAKnownPictureOrThatPictureWithItsCaptionIsNoNewMark() {
    groups.add(copies(CREST, 1, 2, 3), 1, false);
    groups.add(copies(new Box(110, 110, 30, 30), 1, 2, 3, 4), 1, false);
    groups.add(copies(LETTERHEAD, 1, 2, 3, 5), 0.2, false);
    assertThat(groups.ranked()).containsExactly(new Group(on(CREST, 1, 2, 3)));
  }

  @Test
  void aStampIsANewMarkEvenIfOneOfItsWordsIsKnown() {
    groups.add(copies(new Box(600, 900, 100, 40), 1, 2, 3, 4), 0.3, false);
    groups.add(copies(STAMP, 1, 2), 0.3, false);
    assertThat(groups.ranked()).hasSize(2).contains(new Group(on(STAMP, 1, 2)));
  }

  @Test
  void twoWordsThatAreAlwaysSideBySideAreOneMark() {
    groups.add(copies(new Box(600, 900, 140, 40), 1, 2, 3), 0.5, false);
    groups.add(copies(new Box(760, 900, 140, 40), 1, 2, 3), 0.5, false);
    assertThat(groups.ranked()).containsExactly(new Group(on(STAMP, 1, 2, 3)));
  }

  @Test
  void theNameUnderACrestComesAfterARarerMarkOfItsOwn() {
    groups.add(copies(CREST, 1, 2, 3, 4), 1, false);
    groups.add(copies(NAME, 1, 2, 3, 4), 0.5, false);
    groups.add(copies(STAMP, 1, 2), 0.5, false);
    assertThat(groups.ranked())
        .extracting(group -> group.places().get(0).box())
        .containsExactly(CREST, STAMP, NAME);
  }
}
