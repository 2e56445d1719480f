package dev.faxgrep.engine.internal.signature.clean;

/** A scan that was to be one signature holds far more. */
public final class WholePageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  WholePageException() {
    super(
        "it is a whole page, or holds far more than a signature; cut out the signature, or give"
            + " the region where it is");
  }
}
