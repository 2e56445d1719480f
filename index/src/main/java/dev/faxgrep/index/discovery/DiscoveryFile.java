package dev.faxgrep.index.discovery;

import dev.faxgrep.engine.Box;
import dev.faxgrep.index.format.CatalogueException;
import dev.faxgrep.index.format.Checksums;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * The last discovery of one kind in a catalogue. It can always be made again, so a file that is
 * damaged or of another version counts as none.
 *
 * <p>Stored as a Lucene codec header, the components in order, and a {@linkplain Checksums
 * checksum}. A list is its length and its items, and strings and variable-length integers are as
 * Lucene writes them. The file is renamed into place, so neither readers nor writers need a lock.
 *
 * @param pages how many pages the catalogue had
 * @param state a digest of its files
 */
public record DiscoveryFile(long pages, long state, List<Group> groups) {
  private static final String CODEC = "faxgrep discovery";
  private static final int VERSION = 1;

  /** A box on a page of a file. */
  public record Entry(String file, int page, Box box) {}

  /** The places of one thing, and a byte for whether they lie at several angles. */
  public record Group(List<Entry> places, boolean turned) {}

  private static Path path(Path folder, String kind) {
    return folder.resolve("faxgrep-discovered-" + kind + ".bin");
  }

  /** What a catalogue's folder holds of a kind, if anything. */
  public static Optional<DiscoveryFile> read(Path folder, String kind) {
    try {
      BytesRef bytes = Checksums.unseal(new BytesRef(Files.readAllBytes(path(folder, kind))));
      return Optional.of(decode(new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length)));
    } catch (IOException missingOrUnusable) {
      return Optional.empty();
    }
  }

  private static DiscoveryFile decode(DataInput in) throws IOException {
    CodecUtil.checkHeader(in, CODEC, VERSION, VERSION);
    long pages = in.readVLong();
    long state = in.readLong();
    List<Group> groups = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      List<Entry> group = new ArrayList<>();
      for (int places = in.readVInt(); places > 0; places--) {
        String file = in.readString();
        int page = in.readVInt();
        Box box = new Box(in.readVInt(), in.readVInt(), in.readVInt(), in.readVInt());
        group.add(new Entry(file, page, box));
      }
      groups.add(new Group(group, in.readByte() != 0));
    }
    return new DiscoveryFile(pages, state, groups);
  }

  /** Replaces what a catalogue's folder holds of a kind. */
  public void write(Path folder, String kind) throws IOException {
    Path draft = folder.resolve("faxgrep-discovered-" + UUID.randomUUID() + ".tmp");
    try {
      Files.write(draft, encode());
      Files.move(draft, path(folder, kind), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      IOUtils.deleteFilesIgnoringExceptions(draft);
      throw CatalogueException.unwritable(folder, e);
    }
  }

  private byte[] encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    CodecUtil.writeHeader(out, CODEC, VERSION);
    out.writeVLong(pages);
    out.writeLong(state);
    out.writeVInt(groups.size());
    for (Group group : groups) {
      out.writeVInt(group.places.size());
      for (Entry entry : group.places) {
        out.writeString(entry.file);
        out.writeVInt(entry.page);
        out.writeVInt(entry.box.x());
        out.writeVInt(entry.box.y());
        out.writeVInt(entry.box.width());
        out.writeVInt(entry.box.height());
      }
      out.writeByte((byte) (group.turned ? 1 : 0));
    }
    return Checksums.seal(out.toArrayCopy()).bytes;
  }
}
