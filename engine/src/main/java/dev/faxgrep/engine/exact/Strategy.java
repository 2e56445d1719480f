package dev.faxgrep.engine.exact;

import dev.faxgrep.engine.RunImage;

/** The search for one kind of template. Safe to share between threads. */
sealed interface Strategy permits DuelingSearch, TrivialRowSearch {
  /** Reports the hits in a page that is at least as large as the template. */
  void search(RunImage page, WorkCounter work);
}
