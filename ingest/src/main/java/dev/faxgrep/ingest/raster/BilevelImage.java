package dev.faxgrep.ingest.raster;

import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Pixels;
import java.util.Arrays;

/** Runs where a grey image is asked for. They become pixels only if a mask needs them to. */
public record BilevelImage(RunImage runs) implements GreyImage {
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
    Arrays.fill(grey, (byte) 255);
    for (int i = runs.rowStart(y); i < runs.rowEnd(y); i += 2) {
      Arrays.fill(grey, runs.edge(i), runs.edge(i + 1), (byte) 0);
    }
  }

  @Override
  public Pixels toPixels(Limits limits) {
    return new Pixels(runs, Origin.BILEVEL, null);
  }
}
