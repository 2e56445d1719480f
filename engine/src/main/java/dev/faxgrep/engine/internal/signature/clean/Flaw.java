package dev.faxgrep.engine.internal.signature.clean;

/** What keeps a crop from supporting a verdict, the gravest first. */
public enum Flaw {
  PRINT_ONLY("holds print, and no handwriting", true),
  TOO_LITTLE("has too little writing to tell one hand from another", true),
  STAMP("has a stamp over the writing", false),
  PRINT("has print that runs into the writing", false),
  BROKEN("is faint or speckled, so its strokes are in pieces", false),
  CUT("has strokes that its edge cuts off; try a larger region", false),
  COARSE("is scanned too coarsely to show how the pen was pressed", false);

  private final String text;
  private final boolean fatal;

  Flaw(String text, boolean fatal) {
    this.text = text;
    this.fatal = fatal;
  }

  /** The flaw in words, as a predicate of the crop. */
  public String text() {
    return text;
  }

  /** Whether no verdict is possible. The other flaws only make one hand look less like itself. */
  public boolean isFatal() {
    return fatal;
  }
}
