package dev.faxgrep.ingest.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.parser.resources.ResourcePolicy;
import com.github.weisj.jsvg.view.FloatSize;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Origin;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import dev.faxgrep.ingest.page.Resolutions;
import dev.faxgrep.ingest.raster.Bitmap;
import dev.faxgrep.ingest.raster.WhiteArtwork;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Draws an SVG with JSVG, as a logo's artwork often comes. It loads nothing from outside the file.
 */
public final class SvgReader implements PageReader {
  private static final double CSS_DPI = 96;
  private static final double DPI = 300;

  /** A size in millimetres, centimetres, inches or points is one on paper. */
  private static final Pattern ON_PAPER =
      Pattern.compile("<(\\w+:)?svg\\b[^>]*\\swidth\\s*=\\s*[\"'][\\d.]+\\s*(mm|cm|in|pt|pc)");

  /**
   * The pixels of the longer side where there is no size on paper: 4 cm at the 200 dpi of a crop.
   */
  private static final int USUAL_SIDE = 320;

  private final SVGDocument document;
  private final boolean onPaper;
  private final Limits limits;

  /** Parses the file. */
  public SvgReader(ByteSource source, Limits limits) throws IOException {
    LoaderContext context =
        LoaderContext.builder().externalResourcePolicy(ResourcePolicy.DENY_EXTERNAL).build();
    SVGDocument parsed = new SVGLoader().load(source.stream(0, source.size()), null, context);
    if (parsed == null) {
      throw new Refusal("damaged: the SVG cannot be read; save it again, or export it as a PNG");
    }
    this.document = parsed;
    this.onPaper = ON_PAPER.matcher(new String(source.read(0, 1 << 13), ISO_8859_1)).find();
    this.limits = limits;
  }

  @Override
  public int pageCount() {
    return 1;
  }

  @Override
  public Page read(int index) throws IOException {
    FloatSize size = document.size();
    double scale =
        onPaper ? DPI / CSS_DPI : USUAL_SIDE / Math.max(size.getWidth(), size.getHeight());
    long wide = (long) Math.ceil(size.getWidth() * scale);
    long high = (long) Math.ceil(size.getHeight() * scale);
    limits.checkSize(wide, high);
    Bitmap bitmap =
        new Bitmap(
            (int) wide,
            (int) high,
            32,
            (top, rows) -> {
              BufferedImage band = new BufferedImage((int) wide, rows, BufferedImage.TYPE_INT_ARGB);
              Graphics2D pen = band.createGraphics();
              pen.setRenderingHint(
                  RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
              pen.translate(0, -top);
              pen.scale(scale, scale);
              document.render(null, pen);
              pen.dispose();
              return band;
            });
    RunImage image = WhiteArtwork.orAsIs(bitmap).toPixels(limits).image();
    return new Page(
        Resolutions.judge(image, onPaper ? DPI : 0, onPaper ? DPI : 0), Origin.RENDERED, null);
  }
}
