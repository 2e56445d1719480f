package dev.faxgrep.ingest.codec;

import dev.faxgrep.ingest.io.ByteSource;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * A {@link ByteSource} as ImageIO reads it, with no cache file. Closing it leaves the source open.
 */
class SourceImageStream extends ImageInputStreamImpl {
  private final ByteSource source;
  private final NavigableMap<Long, Byte> patches;

  /** A stream that shows the bytes in {@code patches} in place of the source's own. */
  SourceImageStream(ByteSource source, Map<Long, Byte> patches) {
    this.source = source;
    this.patches = new TreeMap<>(patches);
  }

  @Override
  public int read() throws IOException {
    bitOffset = 0;
    int value = source.at(streamPos);
    if (value < 0) {
      return -1;
    }
    Byte patch = patches.isEmpty() ? null : patches.get(streamPos);
    streamPos++;
    return patch == null ? value : patch & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    bitOffset = 0;
    int count = source.read(streamPos, into, offset, length);
    for (Map.Entry<Long, Byte> patch : patches.subMap(streamPos, streamPos + count).entrySet()) {
      into[offset + (int) (patch.getKey() - streamPos)] = patch.getValue();
    }
    streamPos += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public long length() {
    return source.size();
  }
}
