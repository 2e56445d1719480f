package dev.faxgrep.index.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The note that says who holds a catalogue's lock. The lock itself is Lucene's. */
final class LockHolder {
  private static final String NOTE = "writer.txt";

  private LockHolder() {}

  /** Called with the lock held, so it replaces any note that a killed writer left. */
  static void sign(Path folder) throws IOException {
    Files.writeString(
        folder.resolve(NOTE),
        "process %s of user %s on %s, since %s"
            .formatted(
                ProcessHandle.current().pid(),
                System.getProperty("user.name"),
                host(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS)));
  }

  static void erase(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(NOTE));
  }

  static String read(Path folder) {
    try {
      return Files.readString(folder.resolve(NOTE));
    } catch (IOException notSignedYet) {
      return "another process";
    }
  }

  /** The machine's name, without asking a name server, which can take seconds to say no. */
  private static String host() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      return System.getenv()
          .getOrDefault("COMPUTERNAME", System.getenv().getOrDefault("HOSTNAME", "its machine"));
    }
  }
}
