package dev.faxgrep.search.internal.review;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.engine.internal.similar.describe.Mark;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.search.Decision;
import dev.faxgrep.search.Decision.Answer;
import dev.faxgrep.search.JudgedPlace;
import dev.faxgrep.search.JudgedPlace.Presence;
import dev.faxgrep.search.JudgedPlace.Standing;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.internal.review.Locator.Site;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plays a history through against a catalogue. It is the one home of the rules of a review, for the
 * command, the server and the reports alike. For one thread.
 *
 * <ul>
 *   <li>A decision is on the earliest place of its page that its box is the same as.
 *   <li>It replaces its author's earlier decision there, or everybody's if it overrules.
 *   <li>Marks from before there were histories may have a yes and a no on one place. Neither is
 *       known to be the later, so both stand.
 * </ul>
 */
public final class Tally {

  /** The memory that the crops cut for one batch of decisions may take. */
  private static final long MOST_BYTES = 32 << 20;

  /** A decision, and where it lies now. */
  private record Vote(Decision decision, List<Site> sites) {
    Place place() {
      return sites.isEmpty() ? decision.place() : sites.get(0).place();
    }

    /** Is the same for all decisions on pages with the same pixels. */
    String page() {
      return sites.isEmpty()
          ? decision.digest().orElse(place().file() + "#" + place().page())
          : sites.get(0).digest();
    }
  }

  /** The decisions on one place. */
  private static final class Ballot {
    final List<Vote> all = new ArrayList<>();
    final List<Vote> standing = new ArrayList<>();

    /** When it got its present standing, which orders the places. */
    int since;

    boolean has(Answer answer) {
      return standing.stream().anyMatch(vote -> vote.decision.answer() == answer);
    }

    @Nullable Standing outcome() {
      if (has(Answer.YES)) {
        return has(Answer.NO) ? Standing.DISPUTED : Standing.ACCEPTED;
      }
      return has(Answer.NO) ? Standing.REJECTED : null;
    }

    /** The vote whose box stands for the place. */
    Vote first() {
      return standing.stream()
          .min(Comparator.comparing(vote -> vote.decision.answer()))
          .orElseThrow();
    }
  }

  private final Locator locator;
  private final History start;
  private final List<Decision> decisions = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private final List<Ballot> ballots = new ArrayList<>();
  private final Map<String, List<Ballot>> byPage = new HashMap<>();
  private long bytesCut;

  public Tally(CatalogueReader reader, History history) throws IOException {
    this.locator = new Locator(reader);
    this.start = locator.pinned(history);
    for (Decision decision : start.decisions()) {
      count(new Vote(decision, locator.sites(decision)));
    }
  }

  /**
   * Adds new decisions, less those that the history has already.
   *
   * @param conflicts is given each that is left out for being older than a different answer which
   *     it would wipe out or reopen, and that later decision
   */
  public void add(List<Decision> more, BiConsumer<Decision, Decision> conflicts)
      throws IOException {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    for (Decision given : more) {
      if (!ids.contains(given.id())) {
        Vote vote = complete(given, now);
        Optional<Decision> later = given.time().isEmpty() ? Optional.empty() : overtaking(vote);
        later.ifPresentOrElse(other -> conflicts.accept(given, other), () -> count(vote));
      }
    }
  }

  /** Gives a new decision its time, its digest, its pixels, and the name that its page has now. */
  private Vote complete(Decision given, Instant now) throws IOException {
    Optional<Instant> time =
        Optional.of(given.time().filter(now::isAfter).orElse(now).truncatedTo(ChronoUnit.MILLIS));
    Optional<String> digest =
        given.digest().isPresent() || given.pixels().isPresent() ? given.digest() : digestOf(given);
    Decision d =
        new Decision(
            given.id(),
            given.by(),
            time,
            given.answer(),
            given.place(),
            digest,
            given.pixels(),
            given.overrules());
    List<Site> sites = locator.sites(d);
    if (sites.isEmpty()) {
      return new Vote(d, sites);
    }
    Site site = sites.get(0);
    Optional<Scan> pixels = d.pixels().filter(unused -> site.place().box().equals(d.place().box()));
    if (pixels.isEmpty() && d.answer() != Answer.NONE) {
      // One example that cannot be searched for would fail every later search for its mark.
      pixels = Optional.of(cut(site)).filter(crop -> whyUnsearchable(crop).isEmpty());
    }
    return new Vote(
        new Decision(
            d.id(),
            d.by(),
            time,
            d.answer(),
            site.place(),
            Optional.of(site.digest()),
            pixels,
            d.overrules()),
        sites);
  }

  /** A bare place is on the page that is there now, or else on one that was judged there. */
  private Optional<String> digestOf(Decision given) throws IOException {
    Optional<String> present = locator.digestAt(given.place());
    Optional<Vote> judged =
        ballots.stream()
            .flatMap(ballot -> ballot.standing.stream())
            .filter(
                vote ->
                    vote.place().equals(given.place())
                        || (present.isEmpty() && vote.decision.place().equals(given.place())))
            .min(Comparator.comparing(vote -> vote.sites.isEmpty()));
    boolean meansJudged =
        judged.isPresent()
            && (present.isEmpty()
                || (given.answer() == Answer.NONE && judged.get().sites.isEmpty()));
    return meansJudged ? judged.get().decision.digest() : present;
  }

  private Scan cut(Site site) throws IOException {
    Scan crop = locator.pixels(site);
    bytesCut += (long) Integer.BYTES * (crop.image().edgeCount() + crop.image().height());
    if (bytesCut > MOST_BYTES) {
      throw new IllegalArgumentException(
          "the places hold too much ink for one batch; send fewer, or smaller boxes");
    }
    return crop;
  }

  /**
   * Refuses decisions whose pixels would fail every later similar search, before they are saved.
   */
  public static List<Decision> searchable(List<Decision> decisions) {
    for (Decision decision : decisions) {
      Optional<String> cause =
          decision
              .pixels()
              .filter(unused -> decision.answer() != Answer.NONE)
              .flatMap(Tally::whyUnsearchable);
      if (cause.isPresent()) {
        throw new IllegalArgumentException(decision.place() + ": " + cause.get());
      }
    }
    return decisions;
  }

  private static Optional<String> whyUnsearchable(Scan crop) {
    try {
      new Mark(crop);
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private Optional<Decision> overtaking(Vote vote) {
    Decision late = vote.decision;
    Map<String, Decision> lastOfEach = new LinkedHashMap<>();
    for (Vote other : ballotOf(vote).map(ballot -> ballot.all).orElse(List.of())) {
      if (other.decision.overrules()) {
        lastOfEach.clear();
      }
      lastOfEach.put(other.decision.by(), other.decision);
    }
    return lastOfEach.values().stream()
        .filter(d -> d.time().orElse(Instant.MIN).isAfter(late.time().orElseThrow()))
        .filter(d -> d.answer() != late.answer())
        .filter(
            d ->
                d.by().equals(late.by())
                    || late.overrules()
                    || (d.overrules() && late.answer() != Answer.NONE))
        .findFirst();
  }

  private Optional<Ballot> ballotOf(Vote vote) {
    return byPage.getOrDefault(vote.page(), List.of()).stream()
        .filter(ballot -> Judgements.isSame(ballot.all.get(0).place().box(), vote.place().box()))
        .findFirst();
  }

  private void count(Vote vote) {
    Decision decision = vote.decision;
    Ballot ballot = ballotOf(vote).orElseGet(Ballot::new);
    if (ballot.all.isEmpty()) {
      ballots.add(ballot);
      byPage.computeIfAbsent(vote.page(), page -> new ArrayList<>()).add(ballot);
    }
    Standing before = ballot.outcome();
    ballot.all.add(vote);
    ballot.standing.removeIf(old -> replaces(decision, old.decision));
    if (decision.answer() != Answer.NONE) {
      ballot.standing.add(vote);
    }
    ballot.since = ballot.outcome() == before ? ballot.since : decisions.size();
    decisions.add(decision);
    ids.add(decision.id());
  }

  private static boolean replaces(Decision later, Decision earlier) {
    boolean unordered = later.time().isEmpty() && later.answer() != earlier.answer();
    return later.overrules() || (later.by().equals(earlier.by()) && !unordered);
  }

  /** The history, with what has been added. */
  public History history() {
    return start.with(decisions);
  }

  /** The history, with a place as its query. */
  public History historyLedBy(Place query) {
    String lead =
        ballots.stream()
            .flatMap(ballot -> ballot.standing.stream())
            .filter(vote -> vote.place().equals(query))
            .map(vote -> vote.decision.id())
            .findFirst()
            .orElse(start.lead());
    return new History(start.id(), start.name(), start.rotation(), lead, decisions);
  }

  /** The accepted places, then the others, each in the order in which they became so. */
  public List<JudgedPlace> places() throws IOException {
    Ballot lead =
        ballots.stream()
            .filter(
                ballot ->
                    start.lead().isEmpty()
                        || ballot.all.stream()
                            .anyMatch(vote -> vote.decision.id().equals(start.lead())))
            .findFirst()
            .orElse(null);
    List<Ballot> open = new ArrayList<>(ballots);
    open.removeIf(ballot -> ballot.standing.isEmpty());
    open.sort(
        Comparator.comparingInt(
            ballot -> ballot.equals(lead) && ballot.has(Answer.YES) ? -1 : ballot.since));
    List<JudgedPlace> places = new ArrayList<>();
    for (Ballot ballot : open) {
      places.add(describe(ballot));
    }
    places.sort(Comparator.comparing(JudgedPlace::standing));
    return List.copyOf(places);
  }

  private JudgedPlace describe(Ballot ballot) throws IOException {
    Vote first = ballot.first();
    Standing standing = Objects.requireNonNull(ballot.outcome());
    List<Decision> counted = ballot.standing.stream().map(Vote::decision).toList();
    if (first.sites.isEmpty()) {
      // A decision that was made after the page had gone has no pixels, but an earlier one has.
      Decision seen =
          Stream.concat(Stream.of(first), ballot.all.stream())
              .map(Vote::decision)
              .filter(decision -> decision.pixels().isPresent())
              .findFirst()
              .orElse(first.decision);
      Presence presence = wasInCatalogue(seen) ? Presence.GONE : Presence.OUTSIDE;
      return new JudgedPlace(
          seen.place(),
          standing,
          presence,
          List.of(),
          seen.digest(),
          Optional.empty(),
          seen.pixels(),
          counted);
    }
    Site site = first.sites.get(0);
    Optional<Scan> pixels = first.decision.pixels();
    if (!first.decision.digest().equals(Optional.of(site.digest())) || pixels.isEmpty()) {
      pixels = Optional.of(locator.pixels(site)).filter(crop -> whyUnsearchable(crop).isEmpty());
    }
    List<Place> copies =
        pagesOf(ballot, site.place().box()).filter(place -> !place.equals(site.place())).toList();
    return new JudgedPlace(
        site.place(),
        standing,
        Presence.PRESENT,
        copies,
        Optional.of(site.digest()),
        locator.label(site),
        pixels,
        counted);
  }

  /**
   * Without a digest it is a guess. Pixels come from the catalogue unless they are given, and marks
   * from before there were histories had whole pictures and uploads from elsewhere.
   */
  private static boolean wasInCatalogue(Decision decision) {
    Place place = decision.place();
    boolean cutFromAFile =
        place.box().x() + place.box().y() > 0 && !place.file().startsWith("upload");
    return decision.digest().isPresent()
        || (decision.pixels().isEmpty()
            ? !place.file().startsWith("upload")
            : decision.time().isEmpty() && cutFromAFile);
  }

  /** A box on each page that a place is on. */
  private static Stream<Place> pagesOf(Ballot ballot, Box box) {
    return ballot.all.stream()
        .flatMap(vote -> vote.sites.stream())
        .map(site -> new Place(site.place().file(), site.place().page(), box))
        .distinct();
  }

  /**
   * The standing of each box that anyone drew for a place in the catalogue, on each of its pages.
   */
  public Map<Place, Standing> boxes() {
    Map<Place, Standing> boxes = new HashMap<>();
    for (Ballot ballot : ballots) {
      Standing standing = ballot.outcome();
      for (Vote vote : standing == null ? List.<Vote>of() : ballot.all) {
        pagesOf(ballot, vote.place().box()).forEach(place -> boxes.put(place, standing));
      }
    }
    return boxes;
  }
}
