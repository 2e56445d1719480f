package dev.faxgrep.app.web.pages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecentTest {
  private final Recent<String, Integer> recent = new Recent<>(250_000, bytes -> bytes);

  @Test
  void theValueThatWasUsedLongestAgoMakesRoom() {
    recent.put("a", 100_000);
    recent.put("b", 100_000);
    recent.put("b", 100_000);
    assertThat(recent.get("a")).isNotNull();
    recent.put("c", 100_000);
    assertThat(recent.get("b")).isNull();
    assertThat(recent.get("a")).isNotNull();
    assertThat(recent.get("c")).isNotNull();
  }

  @Test
  void theNewestStaysEvenIfItIsTooLarge() {
    recent.put("a", 1);
    recent.put("b", 1_000_000);
    assertThat(recent.get("a")).isNull();
    assertThat(recent.get("b")).isNotNull();
  }
}
