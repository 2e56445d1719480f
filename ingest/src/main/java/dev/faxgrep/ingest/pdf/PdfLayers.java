package dev.faxgrep.ingest.pdf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentGroup;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentGroup.RenderState;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentProperties;
import org.apache.pdfbox.rendering.RenderDestination;
import org.jspecify.annotations.Nullable;

/**
 * Follows the optional content of one page (PDF 32000, 8.11), and says what is hidden when the file
 * is opened. It judges as PDFBox's renderer does, which keeps its own verdict private.
 */
final class PdfLayers {
  private final @Nullable PDOptionalContentProperties properties;

  /** For each open marked-content sequence, whether it is hidden. */
  private final Deque<Boolean> sequences = new ArrayDeque<>();

  PdfLayers(PDDocument document) {
    properties = document.getDocumentCatalog().getOCProperties();
  }

  /** Opens a marked-content sequence. */
  void begin(@Nullable COSDictionary layer) {
    sequences.push(areHidden() || (layer != null && !isOn(layer)));
  }

  /** Closes the last sequence that was opened. */
  void end() {
    sequences.poll();
  }

  /** Whether marks that are made now are hidden. */
  boolean areHidden() {
    return Boolean.TRUE.equals(sequences.peek());
  }

  /** Whether an image, form or annotation that is drawn now is hidden. */
  boolean hide(COSDictionary object) {
    COSDictionary layer = object.getCOSDictionary(COSName.OC);
    return areHidden() || (layer != null && !isOn(layer));
  }

  private boolean isOn(@Nullable COSBase layer) {
    if (layer instanceof COSArray expression && expression.size() > 0) {
      List<Boolean> terms = areOn(expression, 1);
      return switch (String.valueOf(expression.getName(0))) {
        case "And" -> !terms.contains(false);
        case "Or" -> terms.contains(true);
        case "Not" -> !terms.equals(List.of(true));
        default -> true;
      };
    }
    if (!(layer instanceof COSDictionary dictionary)) {
      return true;
    }
    if (COSName.OCG.equals(dictionary.getCOSName(COSName.TYPE))) {
      PDOptionalContentGroup group = new PDOptionalContentGroup(dictionary);
      RenderState state = group.getRenderState(RenderDestination.VIEW);
      return state == null
          ? properties == null || properties.isGroupEnabled(group)
          : state == RenderState.ON;
    }
    return !COSName.OCMD.equals(dictionary.getCOSName(COSName.TYPE)) || isMemberOn(dictionary);
  }

  private boolean isMemberOn(COSDictionary membership) {
    COSArray expression = membership.getCOSArray(COSName.VE);
    if (expression != null && expression.size() > 0) {
      return isOn(expression);
    }
    COSBase groups = membership.getDictionaryObject(COSName.OCGS);
    List<Boolean> states = groups instanceof COSArray each ? areOn(each, 0) : List.of(isOn(groups));
    if (groups == null || states.isEmpty()) {
      return true;
    }
    return switch (membership.getNameAsString(COSName.P, "AnyOn")) {
      case "AllOn" -> !states.contains(false);
      case "AnyOff" -> states.contains(false);
      case "AllOff" -> !states.contains(true);
      default -> states.contains(true);
    };
  }

  private List<Boolean> areOn(COSArray layers, int first) {
    List<Boolean> states = new ArrayList<>();
    for (int i = first; i < layers.size(); i++) {
      if (layers.getObject(i) != null) {
        states.add(isOn(layers.getObject(i)));
      }
    }
    return states;
  }
}
