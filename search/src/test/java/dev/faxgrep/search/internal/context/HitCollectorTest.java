package dev.faxgrep.search.internal.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.engine.Box;
import dev.faxgrep.search.Hit;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HitCollectorTest {
  @Test
  void keepsWhatSortingEveryHitWould() {
    Random random = new Random(1);
    Comparator<Hit> order =
        Comparator.comparingDouble(Hit::distance)
            .thenComparing(Hit::file)
            .thenComparingInt(Hit::page)
            .thenComparingInt(hit -> hit.box().y())
            .thenComparingInt(hit -> hit.box().x());
    for (int round = 0; round < 500; round++) {
      List<Hit> hits =
          Stream.generate(() -> hit(random)).limit(random.nextInt(40)).distinct().toList();
      int limit = random.nextInt(25);
      HitCollector collector = new HitCollector(limit);
      hits.forEach(collector::add);
      assertThat(collector.overflowed()).isEqualTo(limit > 0 && hits.size() > limit);
      assertThat(collector.best())
          .isEqualTo(hits.stream().sorted(order).limit(limit == 0 ? 99 : limit).toList());
    }
  }

  private static Hit hit(Random random) {
    Box box = new Box(random.nextInt(3), random.nextInt(3), 1, 1);
    return new Hit("/" + random.nextInt(3), random.nextInt(3), box, random.nextInt(3), 1, 0, true);
  }
}
