package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.codec.LibraryLogs;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import dev.faxgrep.ingest.page.Member;
import dev.faxgrep.ingest.page.Page;
import dev.faxgrep.ingest.page.PageReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.jspecify.annotations.Nullable;

/** Reads PDF pages as a viewer shows them: a plain scan as it is, and any other page drawn. */
public final class PdfReader implements PageReader {
  /** The bytes at the end of a file in which its last mark is looked for. */
  private static final int TAIL = 1 << 16;

  private static final String FOR_A_CERTIFICATE =
      "encrypted for a certificate; save it without encryption from a viewer";

  private final PDDocument document;
  private final PdfAnnotations annotations;
  private final Limits limits;
  private final boolean cutOff;
  private final int statedPages;
  private final List<PDPage> pages = new ArrayList<>();

  /** The pages that have been read and were seen to have no text. */
  private final BitSet textless = new BitSet();

  private PdfReader(PDDocument document, boolean cutOff, Limits limits) throws IOException {
    this.document = document;
    this.annotations = new PdfAnnotations(document);
    this.cutOff = cutOff;
    this.statedPages = document.getNumberOfPages();
    this.limits = limits;
    for (PDPage page : document.getPages()) {
      pages.add(page);
      limits.checkPages(pages.size());
    }
    if (pages.isEmpty()) {
      throw Refusal.damaged("the PDF has no pages");
    }
  }

  /** Opens a PDF with the empty password, or else with the first of these that fits. */
  public static PageReader open(ByteSource source, List<String> passwords, Limits limits)
      throws IOException {
    LibraryLogs.silence();
    boolean cutOff = isCutOff(source);
    List<String> attempts = new ArrayList<>(List.of(""));
    attempts.addAll(passwords);
    for (String password : attempts) {
      try {
        PDDocument document = load(source, password);
        if (document != null) {
          return new PdfReader(document, cutOff, limits);
        }
      } catch (IOException e) {
        throw cutOff ? Refusal.damaged("the PDF is truncated, and no page of it is left") : e;
      }
    }
    throw new Refusal(
        passwords.isEmpty()
            ? "needs a password; give one"
            : "needs a password, and none of those given opens it; add the right one");
  }

  /** The document, or null if the password is wrong. */
  private static @Nullable PDDocument load(ByteSource source, String password) throws IOException {
    try {
      return Loader.loadPDF(new SourcePdfStream(source), password);
    } catch (InvalidPasswordException e) {
      return null;
    } catch (IllegalArgumentException e) {
      // So PDFBox refuses a password with characters that the standard forbids.
      if (password.isEmpty()) {
        throw e;
      }
      return null;
    } catch (NoClassDefFoundError e) {
      throw new Refusal(FOR_A_CERTIFICATE);
    } catch (IOException e) {
      throw String.valueOf(e.getMessage()).contains("decryption material")
          ? new Refusal(FOR_A_CERTIFICATE)
          : e;
    }
  }

  /** PDFBox repairs such a file without a word. A whole one has no object after its last mark. */
  private static boolean isCutOff(ByteSource source) throws IOException {
    byte[] bytes = source.read(Math.max(0, source.size() - TAIL), TAIL);
    String tail = new String(bytes, StandardCharsets.ISO_8859_1);
    int mark = Math.max(tail.lastIndexOf("%%EOF"), tail.lastIndexOf("startxref"));
    return mark < 0 || tail.indexOf(" obj", mark) >= 0;
  }

  @Override
  public int pageCount() {
    return pages.size();
  }

  @Override
  public @Nullable String damage() {
    if (cutOff) {
      return "truncated: the end of the PDF is missing, and pages may be lost; restore the file";
    }
    return statedPages <= pages.size()
        ? null
        : "damaged: only %s of %s pages are there; restore the file"
            .formatted(pages.size(), statedPages);
  }

  @Override
  public Page read(int index) throws IOException {
    String unfit = annotations.giveAppearances(pages.get(index));
    PdfContent content = PdfContent.of(document, pages.get(index), limits);
    textless.set(index, !content.hasText());
    String damage = content.damage() == null ? unfit : content.damage();
    if (content.isBlank() && (damage != null || cutOff)) {
      String what = "the page's content is missing or cannot be decoded";
      throw cutOff ? Refusal.truncated(what) : Refusal.damaged(what);
    }
    Page page = read(content);
    return damage == null ? page : new Page(page.scan(), page.origin(), damage);
  }

  private Page read(PdfContent content) throws IOException {
    if (!content.isScan()) {
      return PdfRendering.ofPrint(document, content, limits);
    }
    ScanGrid grid = new ScanGrid(content.images());
    Optional<Page> plain =
        content.isImagesAlone() ? PlainScan.read(grid, limits) : Optional.empty();
    return plain.isPresent() ? plain.get() : PdfRendering.ofScan(document, content, grid, limits);
  }

  @Override
  public String text(int index) throws IOException {
    if (textless.get(index)) {
      return "";
    }
    annotations.giveAppearances(pages.get(index));
    return PdfText.of(document, pages.get(index));
  }

  /** Whether a viewer shows its attachments in place of its pages (ISO 32000-1, 12.3.5). */
  public boolean isPortfolio() {
    return document.getDocumentCatalog().getCOSObject().containsKey("Collection");
  }

  @Override
  public List<Member> members() {
    return PdfAttachments.of(document, pages);
  }

  @Override
  public void close() throws IOException {
    document.close();
  }
}
