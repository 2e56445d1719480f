package dev.faxgrep.search.internal.discover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Detection.Kind;
import dev.faxgrep.search.Discovery.Group;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.internal.discover.Groups.Copy;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupsTest {
  private static final Box CREST = new Box(100, 100, 100, 100);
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
    groups.add(copies(STAMP, 1, 2, 3, 4, 5, 6, 7, 8), Kind.LOGO, 1, false);
    assertThat(groups.explains(on(STAMP, 8).get(0), Kind.LOGO, 0.4)).isFalse();
    groups.add(
        on(STAMP, 7, 8).stream().map(place -> new Copy(place, 0.1)).toList(), Kind.LOGO, 1, false);
    assertThat(groups.ranked())
        .containsExactly(new Group(on(STAMP, 1, 2, 3, 4, 5, 6)), new Group(on(STAMP, 7, 8)));
  }

  @Test
  void aMarkThatIsFoundAgainAddsItsFurtherCopiesToItsGroup() {
    groups.add(copies(CREST, 1, 2, 3), Kind.LOGO, 1, false);
    groups.add(copies(CREST, 4, 2, 3), Kind.LOGO, 1, false);
    assertThat(groups.ranked()).containsExactly(new Group(on(CREST, 1, 2, 3, 4)));
  }

  @Test
  void aPartOfAKnownPictureOrThatPictureWithItsCaptionIsNoNewMark() {
    groups.add(copies(CREST, 1, 2, 3), Kind.LOGO, 1, false);
    groups.add(copies(new Box(110, 110, 30, 30), 1, 2, 3, 4), Kind.LOGO, 1, false);
    groups.add(copies(LETTERHEAD, 1, 2, 3, 5), Kind.LOGO, 0.2, false);
    assertThat(groups.ranked()).containsExactly(new Group(on(CREST, 1, 2, 3)));
  }

  @Test
  void aSignatureOverAStampIsAMarkOfItsOwnButTheStampTakenForOneIsNot() {
    Box over = new Box(620, 890, 100, 50);
    groups.add(copies(STAMP, 1, 2, 3), Kind.STAMP, 1, false);
    groups.add(copies(over, 1, 2), Kind.SIGNATURE, 1, false);
    assertThat(groups.ranked())
        .containsExactly(new Group(on(STAMP, 1, 2, 3)), new Group(on(over, 1, 2)));
    assertThat(groups.explains(on(STAMP, 3).get(0), Kind.SIGNATURE, 0.5)).isTrue();
  }

  @Test
  void aDoubtfulMarkComesAfterARarerOneThatIsSure() {
    groups.add(copies(CREST, 1, 2, 3, 4), Kind.LOGO, 0.3, false);
    groups.add(copies(STAMP, 1, 2), Kind.STAMP, 0.9, false);
    assertThat(groups.ranked())
        .map(group -> group.places().get(0).box())
        .containsExactly(STAMP, CREST);
  }
}
