package dev.faxgrep.ingest.page;

/** How a page became black and white. */
public enum Origin {
  /** The file holds these very pixels. */
  BILEVEL,
  /** The file holds a grey or colour scan. */
  BINARISED,
  /** The page was drawn, as it holds no scan, or more than a scan. */
  RENDERED
}
