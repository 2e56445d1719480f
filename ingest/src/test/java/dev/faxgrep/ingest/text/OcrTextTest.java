package dev.faxgrep.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OcrTextTest {
  static List<String> pages(String text, int pages) throws IOException {
    return OcrText.read(new ByteSource(text.getBytes(UTF_8)), "a.txt", pages);
  }

  @Test
  void formFeedsPartThePagesWhereTheyFit() throws IOException {
    assertThat(pages("a\fb", 2)).containsExactly("a", "b");
    assertThat(pages("a\fb\f\r\n", 2)).containsExactly("a", "b");
    assertThat(pages("\fa\fb", 2)).containsExactly("a", "b");
    assertThat(pages("\fb\f", 2)).containsExactly("", "b");
  }

  @Test
  void otherwiseEachPageHasTheWholeText() throws IOException {
    assertThat(pages("a b", 2)).containsExactly("a b", "a b");
    assertThat(pages("a\fb\fc", 2)).containsExactly("a\fb\fc", "a\fb\fc");
    assertThat(pages("a\f", 2)).containsExactly("a\f", "a\f");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTF-8 UTF-16 UTF-16LE UTF-16BE x-UTF-16LE-BOM X-UTF-32LE-BOM|Reçu de Müller: 12 €",
        "UTF-16LE UTF-16BE windows-1251 KOI8-R IBM866|Счёт на оплату от 5 января, ООО Ромашка",
        "windows-1252 IBM850 IBM437 x-MacRoman ISO-8859-15|Grüße aus Köln; reçu à l'été",
        "windows-1252 x-MacRoman|l’été, “Straße” – N°5, 3 ‰, CAFÉ",
        "windows-1252 IBM850|café",
        "windows-1250 ISO-8859-2 IBM852|Zażółć gęślą jaźń; příliš žluťoučký kůň",
        "windows-1253|Τιμολόγιο πώλησης αριθμός 7",
        "windows-1254|Fatura ödeme için teşekkürler, Iğdır",
        "windows-1255|חשבונית מס מספר 7",
        "windows-1256|فاتورة رقم 7",
        "windows-31j EUC-JP|請求書をお送りします。ABC株式会社",
        "GBK|发票号码和金额",
        "x-windows-950|發票號碼和金額",
        "x-windows-949|세금 계산서 번호"
      })
  void theTextIsThereWhateverItsEncoding(String charsets, String text) throws IOException {
    for (String charset : charsets.split(" ", -1)) {
      byte[] bytes = ("first\r\n\f" + text + "\r\n").getBytes(Charset.forName(charset));
      List<String> pages = OcrText.read(new ByteSource(bytes), "a.txt", 2);
      assertThat(pages.get(0)).as(charset).isEqualTo("first\r\n");
      assertThat(pages.get(1)).as(charset).contains(text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html><head><title/><meta charset=utf-8></head><body><div class='ocr_page'><span class='ocr_line'><span class='ocrx_word'>M&uuml;ller</span><span class='ocrx_word'><b>in</b>-</span></span><br><span class='ocr_line'>voice</span></div><div class=ocr_page>paid</div>",
        "<?xml version='1.0'?><a:alto xmlns:a='x'><a:Page><a:TextLine><a:String CONTENT='M&#252;ller'/><a:SP/><a:String CONTENT='in'/><a:HYP/></a:TextLine><a:TextLine><a:String CONTENT='voice'/></a:TextLine></a:Page><a:Page><a:String CONTENT='paid'/></a:Page></a:alto>"
      })
  void hocrAndAltoGiveTheWordsOfEachPage(String markup) throws IOException {
    assertThat(OcrText.read(new ByteSource(markup.getBytes(UTF_8)), "a.xml", 2))
        .map(page -> page.replaceAll("\\s*\\n\\s*", "\n").strip())
        .containsExactly("Müller in-\nvoice", "paid");
    assertThat(OcrText.read(new ByteSource("<job>paid</job>".getBytes(UTF_8)), "a.xml", 1))
        .containsExactly("");
  }
}
