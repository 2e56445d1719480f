package dev.faxgrep.app.output;

import dev.faxgrep.search.Discovery;
import dev.faxgrep.search.Place;
import dev.faxgrep.search.Report;
import java.util.List;

/** The report of a discovery, for the command and the server alike. */
public final class GroupReport {
  private GroupReport() {}

  /** A section for each of the groups that {@link Discovery#select} gives. */
  public static Report of(Discovery discovery, int top, int minCopies) {
    List<Discovery.Group> groups = discovery.select(top, minCopies);
    Report report =
        new Report(discovery.kind() == Discovery.Kind.MARKS ? "Marks that recur" : "Duplicates")
            .setting("Catalogue", Terminal.count(discovery.pages(), "page"))
            .setting("Groups", groups.size() + " of " + discovery.select(0, minCopies).size())
            .setting("Fewest copies", Integer.toString(minCopies));
    for (int i = 0; i < groups.size(); i++) {
      List<Place> places = groups.get(i).places();
      report.places("Group %s: %s copies".formatted(i + 1, places.size()), places);
    }
    return report;
  }
}
