package dev.faxgrep.index.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.format.Reading;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.text.Listed;
import java.util.StringJoiner;
import java.util.UUID;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A file or a member to index, with what comes beside it.
 *
 * @param key its {@link FileRecord#key}
 * @param name its {@link FileRecord#name}
 * @param size its length in bytes
 * @param modified its {@link FileRecord#modified}
 * @param bytes opens it
 * @param text the text file beside it
 * @param listed what a load file says of it. Without one, it keeps the labels that it has.
 */
record Input(
    String key,
    String name,
    long size,
    long modified,
    IOSupplier<ByteSource> bytes,
    @Nullable Text text,
    @Nullable Listed<Text> listed) {

  /**
   * A text file.
   *
   * @param name what messages call it
   * @param digest changes whenever it does
   * @param bytes opens it
   */
  record Text(String name, long digest, IOSupplier<ByteSource> bytes) {}

  /** The {@link Reading#text} that it has now. */
  long textDigest() {
    return text == null ? 0 : text.digest | 1;
  }

  /** The {@link Reading#rows} that it has now. */
  long rowsDigest() {
    return listed == null ? 0 : listed.labels().digest() | 1;
  }

  /** The {@link Reading#documents} that it has now. */
  long documentsDigest() {
    if (listed == null || listed.documents().isEmpty()) {
      return 0;
    }
    StringJoiner facts = new StringJoiner("\n").add(Integer.toString(listed.pages()));
    listed
        .documents()
        .forEach(
            d ->
                facts
                    .add(d.name())
                    .add(d.key())
                    .add(d.file() == null ? d.text() : Long.toString(d.file().digest)));
    return UUID.nameUUIDFromBytes(facts.toString().getBytes(UTF_8)).getMostSignificantBits() | 1;
  }
}
