package dev.faxgrep.ingest.raster;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Pixels;
import java.io.IOException;
import java.util.Arrays;

/**
 * Runs where a grey image is asked for. They become pixels only if they are drawn or masked.
 *
 * @param runs where the darker of the two greys is
 * @param dark that grey
 * @param light the grey of the rest
 */
public record BilevelImage(RunImage runs, int dark, int light) implements GreyImage {
  @Override
  public int width() {
    return runs.width();
  }

  @Override
  public int height() {
    return runs.height();
  }

  @Override
  public void readRow(int y, byte[] grey) {
    Arrays.fill(grey, (byte) light);
    for (int i = runs.rowStart(y); i < runs.rowEnd(y); i += 2) {
      Arrays.fill(grey, runs.edge(i), runs.edge(i + 1), (byte) dark);
    }
  }

  @Override
  public Pixels toPixels(Limits limits) throws IOException {
    return light - dark >= LEAST_CONTRAST
        ? new Pixels(runs, Origin.BILEVEL, null)
        : Binariser.binarise(this, limits);
  }
}
