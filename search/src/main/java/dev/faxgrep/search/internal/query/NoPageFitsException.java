package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.RunImage;

/** A query is larger than every page: a mistake, unless other shards are searched too. */
public final class NoPageFitsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Words the refusal. */
  public NoPageFitsException(RunImage query) {
    super(
        "the query, %sx%s pixels, is larger than every page; search for a part of it"
            .formatted(query.width(), query.height()));
  }
}
