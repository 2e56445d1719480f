package dev.faxgrep.ingest.codec;

import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.util.Iterator;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ImageIO plug-ins. ImageIO looks for them once, in the class loader of whichever thread
 * first uses it. In a host program that loader may not see ours, so they are registered here if
 * they are missing; PDFBox then finds them too.
 */
final class Plugins {
  /** How the names of the JDK's readers start. */
  static final String JDK = "com.sun.imageio.";

  private static final String TWELVE_MONKEYS = "com.twelvemonkeys.";

  static {
    if (Stream.of(
            FileKind.TIFF,
            FileKind.JPEG,
            FileKind.WEBP,
            FileKind.JBIG2,
            FileKind.JPEG2000,
            FileKind.PCX)
        .anyMatch(kind -> !has(kind))) {
      Thread thread = Thread.currentThread();
      ClassLoader hosts = thread.getContextClassLoader();
      thread.setContextClassLoader(Plugins.class.getClassLoader());
      try {
        ImageIO.scanForPlugins();
      } finally {
        thread.setContextClassLoader(hosts);
      }
    }
  }

  private Plugins() {}

  /** Whether a kind's decoder is installed. */
  static boolean has(FileKind kind) {
    return find(kind, maker(kind)) != null;
  }

  /** A new reader for a kind. */
  static ImageReader reader(FileKind kind) throws IOException {
    return reader(kind, maker(kind));
  }

  /** A new reader for a kind, whose class's name starts with {@code maker}. */
  static ImageReader reader(FileKind kind, String maker) throws IOException {
    ImageReader reader = find(kind, maker);
    if (reader == null) {
      throw new Refusal("the " + kind + " decoder is not installed; add its jar to the class path");
    }
    return reader;
  }

  /** Several plug-ins claim TIFF, BMP and GIF; the choice is not left to the class path. */
  private static String maker(FileKind kind) {
    return switch (kind) {
      case TIFF, JPEG, WEBP, PCX -> TWELVE_MONKEYS;
      case PNG, GIF, BMP -> JDK;
      default -> "";
    };
  }

  private static @Nullable ImageReader find(FileKind kind, String maker) {
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(kind.name());
    while (readers.hasNext()) {
      ImageReader reader = readers.next();
      if (reader.getClass().getName().startsWith(maker)) {
        return reader;
      }
    }
    return null;
  }
}
