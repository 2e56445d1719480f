package dev.faxgrep.app.web.pages;

import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.engine.RunImage;
import dev.faxgrep.search.DecodedPage;
import dev.faxgrep.search.ScanLimits;
import dev.faxgrep.search.Scans;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.NoSuchElementException;

/**
 * The files that clients have sent lately, so that a search by upload has a URL. They stay in
 * memory alone. Each is named {@code upload:DIGEST/NAME}: sending a file again revives its URLs.
 */
public final class Uploads {
  private static final String PREFIX = "upload:";

  /** 96 bits, which no client can guess, and which keep a URL short. */
  private static final int DIGEST_BYTES = 12;

  /** In characters. The name is in every URL of the upload, and a request line is limited. */
  private static final int LONGEST_NAME = 120;

  /** The files and the decoded pages that are kept: together a sixth of a 512 MB heap. */
  private static final long FILE_BYTES = 48 << 20;

  private static final long PAGE_BYTES = 32 << 20;

  private final Recent<String, byte[]> files = new Recent<>(FILE_BYTES, content -> content.length);
  private final Recent<PageReference, DecodedPage> pages =
      new Recent<>(PAGE_BYTES, p -> bytes(p.scan().image()));
  private final ScanLimits limits;

  public Uploads(ScanLimits limits) {
    this.limits = limits;
  }

  static boolean isUpload(String file) {
    return file.startsWith(PREFIX);
  }

  /** The memory that an image takes. */
  public static long bytes(RunImage image) {
    return (long) Integer.BYTES * (image.edgeCount() + image.height());
  }

  /** Keeps a file whose first page can be read, and returns that page. */
  public PageReference add(byte[] content, String name) throws IOException {
    String label = name.replaceAll("[/\\\\\\p{Cntrl}]", "_");
    label = label.codePointCount(0, label.length()) > LONGEST_NAME ? "upload" : label;
    PageReference first = new PageReference(PREFIX + digest(content) + "/" + label, 1, null);
    pages.put(first, decode(content, label, 1));
    files.put(first.file(), content);
    return first;
  }

  DecodedPage read(PageReference source) throws IOException {
    String name = source.file().substring(source.file().indexOf('/') + 1);
    byte[] content = files.get(source.file());
    if (content == null) {
      throw new NoSuchElementException("the server no longer has " + name + "; upload it again");
    }
    DecodedPage page = pages.get(source.wholePage());
    if (page == null) {
      page = decode(content, name, source.page());
      pages.put(source.wholePage(), page);
    }
    return page;
  }

  /** Decodes one page at a time, as a colour page may fill much of the heap on its way to runs. */
  public synchronized DecodedPage decode(byte[] content, String name, int number)
      throws IOException {
    return Scans.read(content, name, number, limits);
  }

  private static String digest(byte[] content) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(content);
      return HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
