package dev.faxgrep.ingest.write;

import dev.faxgrep.engine.Resolution;
import dev.faxgrep.engine.internal.diff.draw.Picture;
import java.io.IOException;
import java.io.OutputStream;

/** Stacks pictures one below the other in a PNG, with only one of them in memory. */
public final class PicturePng implements PngWriter.Rows {
  private final PictureSequence pictures;
  private Picture current;
  private int index;

  /** The row of the PNG at which the current picture starts. */
  private int top;

  private PicturePng(PictureSequence pictures, Picture first) {
    this.pictures = pictures;
    this.current = first;
  }

  /** Writes {@code count} pictures, at least one, and leaves the stream open. */
  public static void write(int count, PictureSequence pictures, OutputStream out)
      throws IOException {
    Picture first = pictures.get(0);
    int width = first.width();
    int height = first.height();
    for (int i = 1; i < count; i++) {
      Picture picture = pictures.get(i);
      width = Math.max(width, picture.width());
      height += picture.height();
    }
    PngWriter.fourColours(Picture.palette())
        .at(new Resolution(first.dpi(), first.dpi(), false))
        .write(width, height, new PicturePng(pictures, first), out);
  }

  @Override
  public void paint(int y, byte[] row) throws IOException {
    if (y == top + current.height()) {
      top = y;
      current = pictures.get(++index);
    }
    current.paint(y - top, row);
  }
}
