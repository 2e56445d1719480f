package dev.faxgrep.ingest.container;

import dev.faxgrep.ingest.io.Limits;
import dev.faxgrep.ingest.io.Refusal;
import java.util.Locale;

/**
 * What one file may still unpack to, shared by all the containers nested in it. Safe to share
 * between threads.
 */
public final class Allowance {
  /** Containers in containers. A fax forwarded twice in a zipped mailbox lies five deep. */
  public static final int DEPTH = 8;

  /** Members at all depths. A ZIP's directory takes about 500 bytes of heap for each. */
  public static final int MEMBERS = 500_000;

  /** A file may unpack to a byte for each pixel of a page, and as much again for so many bytes. */
  private static final double BYTES_A_SHARE = 1e7;

  /** Refusals after which the rest of a file is given up, as a bomb would earn millions. */
  private static final int REFUSALS = 16;

  private final long total;
  private long bytes;
  private long members;
  private int refusals;

  /** The allowance of a file of some size: by default 1 GB, and 100 times that size. */
  public Allowance(long fileSize, Limits limits) {
    total = (long) (limits.pixels() * (1 + fileSize / BYTES_A_SHARE));
    bytes = total;
  }

  static void checkMembers(long count) throws Refusal {
    if (count > MEMBERS) {
      throw tooMany();
    }
  }

  private static Refusal tooMany() {
    return new Refusal(
        String.format(Locale.ROOT, "too many members: the limit is %,d a file; split it", MEMBERS));
  }

  /** Accounts for the members of a container that lies in {@code depth} others. */
  public synchronized void takeMembers(int count, int depth) throws Refusal {
    if (count > 0 && depth >= DEPTH) {
      refusals++;
      throw new Refusal(
          "nested too deeply: the limit is " + DEPTH + " containers in each other; unpack it");
    }
    if (members + count > MEMBERS) {
      refusals++;
      throw tooMany();
    }
    members += count;
  }

  /** Accounts for a member's bytes, or refuses them all. */
  public synchronized void takeBytes(long count) throws Refusal {
    if (count > bytes) {
      refusals++;
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "too large: its container may unpack to %,d MB in all; unpack that first",
              total / 1_000_000));
    }
    bytes -= count;
  }

  /** The bytes that are left. */
  public synchronized long bytesLeft() {
    return bytes;
  }

  /** Whether so much was refused that no further member should be tried. */
  public synchronized boolean isSpent() {
    return refusals >= REFUSALS || bytes == 0;
  }
}
