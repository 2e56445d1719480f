package dev.faxgrep.search;

import java.util.List;
import java.util.Optional;

/**
 * What became of one page between two revisions.
 *
 * @param status in a word
 * @param pageA its number in the earlier revision, from 1, or 0 if it was inserted
 * @param pageB its number in the later revision, from 1, or 0 if it was dropped
 * @param changes empty unless the status is {@link Status#CHANGED}
 * @param damage what is wrong with either page, or else with its file, after "A: " or "B: "
 * @param moved whether B has the page in another order, and not just under another number
 */
public record PageDiff(
    Status status,
    int pageA,
    int pageB,
    List<Change> changes,
    Optional<String> damage,
    boolean moved) {

  /** What became of a page that kept its order. */
  public PageDiff(
      Status status, int pageA, int pageB, List<Change> changes, Optional<String> damage) {
    this(status, pageA, pageB, changes, damage, false);
  }

  /** What became of a page of sound files. */
  public PageDiff(Status status, int pageA, int pageB, List<Change> changes) {
    this(status, pageA, pageB, changes, Optional.empty());
  }

  /** Copies the changes. */
  public PageDiff {
    changes = List.copyOf(changes);
  }

  /** The changes by place, from the top down. Each call takes time quadratic in their number. */
  public List<Edit> edits() {
    return Edit.of(changes);
  }

  /** What became of a page. */
  public enum Status {
    /** The two differ by no more than two scans of one sheet do. */
    SAME,
    /** Ink was added or removed. */
    CHANGED,
    /** Only B has the page. */
    INSERTED,
    /** Only A has the page. */
    DROPPED,
    /** B has another page altogether in its place. */
    UNRELATED,
    /** One of the two is lost, or partly lost with no change in the rest. */
    UNREADABLE,
    /** B has the page in another order, and with no change. */
    MOVED
  }
}
