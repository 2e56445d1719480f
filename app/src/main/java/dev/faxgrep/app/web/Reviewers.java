package dev.faxgrep.app.web;

import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.Parameters;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which hit each client has open, so that two people on one mark are not led to the same. It is
 * kept in memory alone. Safe to share between threads.
 */
final class Reviewers {

  /** A client asks every few seconds while it is there. */
  private static final Duration SILENCE = Duration.ofSeconds(10);

  /** More than work on one archive at once. It bounds the memory. */
  private static final int MOST = 1000;

  private record Seat(String mark, String by, String place, long heardNanos) {}

  private final Map<String, Seat> byClient = new LinkedHashMap<>();

  /**
   * Notes where a request's client is, if it says, and returns where the others on its mark are.
   */
  synchronized List<Map<String, Object>> exchange(String mark, Parameters request) {
    long now = System.nanoTime();
    String client = request.text("client").orElse("");
    byClient.values().removeIf(seat -> now - seat.heardNanos > SILENCE.toNanos());
    byClient.remove(client);
    List<Map<String, Object>> others =
        byClient.values().stream()
            .filter(seat -> seat.mark.equals(mark))
            .map(seat -> new Fields().put("by", seat.by).put("place", seat.place).asMap())
            .toList();
    Optional<String> place = request.text("at");
    if (!client.isEmpty() && place.isPresent() && byClient.size() < MOST) {
      byClient.put(client, new Seat(mark, request.text("by").orElse(""), place.get(), now));
    }
    return others;
  }
}
