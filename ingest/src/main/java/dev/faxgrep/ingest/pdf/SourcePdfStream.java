package dev.faxgrep.ingest.pdf;

import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Watchdog;
import java.io.IOException;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;

/** A {@link ByteSource} as PDFBox reads it. Closing it leaves the source open. */
final class SourcePdfStream implements RandomAccessRead {
  private final ByteSource source;
  private long position;

  SourcePdfStream(ByteSource source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return isEOF() ? -1 : source.at(position++);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = source.read(position, into, offset, length);
    position += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public long getPosition() {
    return position;
  }

  @Override
  public void seek(long to) throws IOException {
    Watchdog.checkpoint();
    if (to < 0) {
      throw new IOException("an offset lies before the start of the file");
    }
    position = Math.min(to, source.size());
  }

  @Override
  public long length() {
    return source.size();
  }

  @Override
  public boolean isClosed() {
    return false;
  }

  @Override
  public boolean isEOF() {
    return position >= source.size();
  }

  @Override
  public RandomAccessReadView createView(long start, long length) {
    return new RandomAccessReadView(new SourcePdfStream(source), start, length);
  }

  @Override
  public void close() {}
}
