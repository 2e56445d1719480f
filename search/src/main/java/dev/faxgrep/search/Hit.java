package dev.faxgrep.search;

import dev.faxgrep.engine.Box;
import java.util.Comparator;
import java.util.Optional;

/**
 * A place where a query was found.
 *
 * @param file the absolute path that the file was indexed under
 * @param page the page of that file, from 1
 * @param box where on the page, in its own pixels
 * @param distance how unlike the query it is: 0 for an exact hit, a whole number for an approximate
 * @param scale its size on paper over the query's; 1 unless the search was for similar marks
 * @param angle how far it is turned, in degrees clockwise in the page's own pixels
 * @param confident whether a user can act on it without looking; true in the other two modes
 * @param chance how many unrelated places this near the query one should expect among the pages
 *     searched; 0 in the other two modes
 * @param label the page's Bates number, if a load file gave it one
 * @param damage what is wrong with the page, or else with its file. What is left of it is searched
 * @param document the first Bates number of the document that the page is in, if a load file says
 * @param mirrored whether it is the query's mirror image, which is then turned by the angle
 */
public record Hit(
    String file,
    int page,
    Box box,
    double distance,
    double scale,
    double angle,
    boolean confident,
    double chance,
    Optional<String> label,
    Optional<String> damage,
    Optional<String> document,
    boolean mirrored) {

  /** A hit on a sound page. */
  @SuppressWarnings("checkstyle:ParameterNumber") // Programs call it as it was released.
  public Hit(
      String file,
      int page,
      Box box,
      double distance,
      double scale,
      double angle,
      boolean confident,
      double chance,
      Optional<String> label) {
    this(
        file,
        page,
        box,
        distance,
        scale,
        angle,
        confident,
        chance,
        label,
        Optional.empty(),
        Optional.empty(),
        false);
  }

  /** A hit on a page without a label. */
  public Hit(
      String file,
      int page,
      Box box,
      double distance,
      double scale,
      double angle,
      boolean confident,
      double chance) {
    this(file, page, box, distance, scale, angle, confident, chance, Optional.empty());
  }

  /** A hit whose chance is 0. */
  public Hit(
      String file,
      int page,
      Box box,
      double distance,
      double scale,
      double angle,
      boolean confident) {
    this(file, page, box, distance, scale, angle, confident, 0);
  }

  /** The order of results: by distance, then file, page, y and x. */
  public static final Comparator<Hit> BEST_FIRST = Hit::compare;

  /** Where it is. */
  public Place place() {
    return new Place(file, page, box);
  }

  /** This hit on a page with a label. */
  public Hit withLabel(String label) {
    return noted(Optional.of(label), damage, document);
  }

  /** This hit on a damaged page. */
  public Hit withDamage(String cause) {
    return noted(label, Optional.of(cause), document);
  }

  /** This hit on a page of a document. */
  public Hit withDocument(String first) {
    return noted(label, damage, Optional.of(first));
  }

  /** This hit, of a copy whose left and right are exchanged. */
  public Hit asMirrored() {
    return new Hit(
        file, page, box, distance, scale, angle, confident, chance, label, damage, document, true);
  }

  private Hit noted(Optional<String> label, Optional<String> damage, Optional<String> document) {
    return new Hit(
        file, page, box, distance, scale, angle, confident, chance, label, damage, document,
        mirrored);
  }

  private static int compare(Hit a, Hit b) {
    int order = Double.compare(a.distance, b.distance);
    order = order != 0 ? order : a.file.compareTo(b.file);
    order = order != 0 ? order : Integer.compare(a.page, b.page);
    order = order != 0 ? order : Integer.compare(a.box.y(), b.box.y());
    return order != 0 ? order : Integer.compare(a.box.x(), b.box.x());
  }
}
