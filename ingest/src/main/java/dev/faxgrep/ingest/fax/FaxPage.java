package dev.faxgrep.ingest.fax;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.fax.FaxDecoder.Row;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of fax decoders into an image, and keeps account of the damage. */
public final class FaxPage {
  private final int width;
  private final boolean inverted;
  private final Limits limits;
  private final RunImage.Builder image;
  private int noisyRows;
  private int firstNoisyRow;
  private int missingRows;
  private int firstMissingRow;
  private Row whyMissing = Row.END;

  /**
   * Starts a page.
   *
   * @param inverted whether the runs coded as white are the ink
   * @param bytes the size of the data, from which the number of runs is guessed
   */
  public FaxPage(int width, boolean inverted, long bytes, Limits limits) {
    this.width = width;
    this.inverted = inverted;
    this.limits = limits;
    this.image = RunImage.builder(width, 4096, (int) Math.min(Math.max(3 * bytes, 64), 1 << 23));
  }

  /** Adds a strip, or a row of tiles {@code tileWidth} apart. What the data lacks stays white. */
  public void addBand(FaxDecoder[] tiles, int tileWidth, int rows) throws IOException {
    for (int y = 0; y < rows; y++) {
      Row worst = Row.SOUND;
      for (int i = 0; i < tiles.length; i++) {
        Row row = addPart(tiles[i], i * tileWidth, Math.min((i + 1) * tileWidth, width));
        worst = row.compareTo(worst) > 0 ? row : worst;
      }
      endRow(worst);
    }
  }

  /** Adds rows up to the end of the page or of the data, where no header gives their number. */
  public void addAll(FaxDecoder decoder) throws IOException {
    do {
      Row row = addPart(decoder, 0, width);
      if (row == Row.END) {
        return;
      }
      endRow(row);
      limits.checkSize(width, image.height());
    } while (!decoder.atEndOfPage());
  }

  private Row addPart(FaxDecoder decoder, int left, int right) {
    Row row = decoder.nextRow();
    if (row == Row.SOUND || row == Row.NOISY) {
      decoder.addRow(image, left, right);
    } else if (inverted) {
      image.addRun(left, right);
    }
    return row;
  }

  private void endRow(Row row) throws IOException {
    if (row == Row.NOISY) {
      firstNoisyRow = noisyRows++ == 0 ? image.height() : firstNoisyRow;
    } else if (row != Row.SOUND && missingRows++ == 0) {
      firstMissingRow = image.height();
      whyMissing = row;
    }
    limits.checkEdges(image.endRow().edgeCount());
  }

  /** The image, unless not one row of it could be decoded. */
  public RunImage image() throws IOException {
    if (missingRows == image.height()) {
      throw whyMissing == Row.LOST
          ? Refusal.damaged("the fax data is not valid")
          : Refusal.truncated("the fax data is missing");
    }
    return inverted ? image.build().invert() : image.build();
  }

  /** What was wrong with the rows so far, if anything. */
  public @Nullable String damage() {
    String noise =
        noisyRows == 0
            ? null
            : "line noise: %s of %s rows are damaged, the first at row %s"
                .formatted(noisyRows, image.height(), firstNoisyRow);
    if (missingRows == 0) {
      return noise;
    }
    String cause =
        whyMissing == Row.LOST ? "damaged: the fax data is not valid" : "truncated: the data ends";
    return "%s at row %s, so %s of %s rows are left white%s"
        .formatted(
            cause, firstMissingRow, missingRows, image.height(), noise == null ? "" : "; " + noise);
  }
}
