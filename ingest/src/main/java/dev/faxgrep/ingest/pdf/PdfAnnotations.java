package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.io.Watchdog;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationUnknown;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceDictionary;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;
import org.jspecify.annotations.Nullable;

/** Readies a document's annotations and form fields to be drawn. The file is never changed. */
final class PdfAnnotations {
  /** PDFBox carries this font, which has Latin, Greek and Cyrillic. */
  private static final String OWN_FONT =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final PDDocument document;

  /** The annotations that could not be given an appearance. */
  private final Set<COSDictionary> unfit = new HashSet<>();

  private boolean fieldsFilled;
  private @Nullable COSName ownFont;

  PdfAnnotations(PDDocument document) {
    this.document = document;
  }

  /** Whether its flags let an annotation show on screen (PDF 32000, 12.5.3). */
  static boolean isShown(PDAnnotation annotation) {
    return !annotation.isHidden()
        && !annotation.isNoView()
        && !(annotation.isInvisible() && annotation instanceof PDAnnotationUnknown);
  }

  /**
   * Gives a page's annotations and fields the appearances that a file may leave to the viewer.
   *
   * @return the damage, if one that should show cannot be given any
   */
  @Nullable String giveAppearances(PDPage page) throws IOException {
    COSArray all = page.getCOSObject().getCOSArray(COSName.ANNOTS);
    if (all == null) {
      return null;
    }
    // Viewers pass over an entry that is no annotation, where PDFBox gives up.
    for (int i = all.size() - 1; i >= 0; i--) {
      if (!(all.getObject(i) instanceof COSDictionary entry && entry.containsKey(COSName.RECT))) {
        all.remove(i);
      }
    }
    String damage = null;
    for (PDAnnotation annotation : page.getAnnotations(PdfAnnotations::isShown)) {
      try {
        if (annotation instanceof PDAnnotationWidget) {
          fillFields();
        } else if (lacksAppearance(annotation)) {
          annotation.constructAppearances(document);
        }
      } catch (RuntimeException e) {
        unfit.add(annotation.getCOSObject());
        // Or the renderer would try again, and lose the page.
        annotation.setAppearance(emptyAppearance());
      }
      Watchdog.checkpoint();
      if (unfit.contains(annotation.getCOSObject())) {
        damage = "damaged: an annotation or form field on the page cannot be drawn";
      }
    }
    return damage;
  }

  private PDAppearanceDictionary emptyAppearance() {
    PDAppearanceDictionary appearance = new PDAppearanceDictionary();
    appearance.setNormalAppearance(new PDAppearanceStream(document));
    return appearance;
  }

  private static boolean lacksAppearance(PDAnnotation annotation) {
    return annotation.getAppearance() == null
        || annotation.getAppearance().getNormalAppearance() == null;
  }

  private void fillFields() {
    if (fieldsFilled) {
      return;
    }
    fieldsFilled = true;
    // This gives new appearances if the form asks for them, up to the first field that fails.
    PDAcroForm form = document.getDocumentCatalog().getAcroForm();
    for (PDField field : form == null ? List.<PDField>of() : form.getFieldTree()) {
      if (field instanceof PDVariableText
          && (form.getNeedAppearances()
              || field.getWidgets().stream().anyMatch(PdfAnnotations::lacksAppearance))) {
        fill(form, field);
      }
    }
  }

  private void fill(PDAcroForm form, PDField field) {
    try {
      try {
        form.refreshAppearances(List.of(field));
      } catch (IOException | IllegalArgumentException e) {
        useOwnFont(form, field);
        form.refreshAppearances(List.of(field));
      }
    } catch (IOException | IllegalArgumentException e) {
      field.getWidgets().stream()
          .filter(PdfAnnotations::lacksAppearance)
          .forEach(widget -> unfit.add(widget.getCOSObject()));
    }
  }

  /** A field's font may be missing, or lack a letter of its value. Viewers then take their own. */
  private void useOwnFont(PDAcroForm form, PDField field) throws IOException {
    if (ownFont == null) {
      try (InputStream in = PDDocument.class.getResourceAsStream(OWN_FONT)) {
        ownFont = form.getDefaultResources().add(PDType0Font.load(document, in, false));
      }
    }
    String look = "/" + ownFont.getName() + " 0 Tf 0 g";
    field.getCOSObject().setString(COSName.DA, look);
    field.getWidgets().forEach(widget -> widget.getCOSObject().setString(COSName.DA, look));
  }
}
