package dev.faxgrep.search.internal;

import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.PageRecord;
import dev.faxgrep.search.FileInfo;
import dev.faxgrep.search.PageInfo;
import dev.faxgrep.search.Problem;
import java.util.Optional;

/** Turns what a catalogue stores of files and pages into what the API tells of them. */
public final class Infos {
  private Infos() {}

  /** A file, with its problem if it has one. */
  public static FileInfo of(FileRecord file) {
    return new FileInfo(
        file.name(),
        file.pages(),
        Optional.ofNullable(file.problem())
            .map(cause -> new Problem(file.name(), cause, file.skipped())));
  }

  /** A page. */
  public static PageInfo of(PageRecord page) {
    return new PageInfo(
        page.file(),
        page.number(),
        page.width(),
        page.height(),
        page.resolution(),
        Optional.ofNullable(page.damage()),
        Optional.ofNullable(page.label()),
        Optional.ofNullable(page.document()),
        90 * page.turns());
  }
}
