package dev.faxgrep.ingest.page;

/** How a page became black and white. */
public enum Origin {
  /** The file holds these very pixels. */
  BILEVEL,
  /** The file holds a grey or colour scan. */
  BINARISED,
  /** The page holds no scan, so it was drawn. */
  RENDERED
}
