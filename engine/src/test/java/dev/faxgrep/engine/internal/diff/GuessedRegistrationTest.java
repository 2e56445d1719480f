package dev.faxgrep.engine.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.diff.register.Registration;
import java.awt.geom.AffineTransform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuessedRegistrationTest {
  private static final Scan A = Paper.written(1).scan();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aRoughGuessServesWithThePageAnySideUp(int turns) {
    Scan b = A.rotate(turns);
    AffineTransform guess = new AffineTransform();
    guess.translate(b.image().width() / 2.0 + 7, b.image().height() / 2.0 - 6);
    guess.quadrantRotate(turns);
    guess.translate(-Paper.WIDTH / 2.0, -Paper.HEIGHT / 2.0);

    Registration found = Registration.near(A, b, guess).orElseThrow();
    assertThat(found.turns()).isEqualTo((4 - turns) % 4);
    assertThat(found.agreement()).isGreaterThan(0.95);
    assertThat(Revision.near(A, b, guess).orElseThrow().edits()).isEmpty();
  }

  @Test
  void aWrongGuessOnlyCostsTime() {
    Scan b = Paper.written(1).word(600, 1000, 4, 8).scan().rotate(2);
    assertThat(Registration.near(A, b, new AffineTransform())).isEmpty();
    assertThat(Revision.near(A, b, new AffineTransform()).orElseThrow().edits()).hasSize(1);
  }
}
