package dev.faxgrep.search.internal.query;

import dev.faxgrep.engine.RunImage;

/** A template is larger than every page: a mistake, unless other shards are searched too. */
public final class NoPageFitsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Words the refusal. */
  public NoPageFitsException(RunImage template) {
    super(
        "the template, %sx%s pixels, is larger than every page; cut a part of it with --region x,y,w,h"
            .formatted(template.width(), template.height()));
  }
}
