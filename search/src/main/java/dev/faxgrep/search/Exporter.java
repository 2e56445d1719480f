package dev.faxgrep.search;

import dev.faxgrep.engine.Scan;
import dev.faxgrep.index.format.Causes;
import dev.faxgrep.index.format.FileRecord;
import dev.faxgrep.index.read.CatalogueReader;
import dev.faxgrep.index.read.PageCursor;
import dev.faxgrep.ingest.write.ScanFormat;
import dev.faxgrep.search.internal.Infos;
import dev.faxgrep.search.internal.Parallel;
import dev.faxgrep.search.internal.render.ImageNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes a catalogue's pages as images, a batch at a time. */
final class Exporter {

  /** The files whose pages are written at once: work for every thread, in bounded memory. */
  private static final int BATCH = 256;

  private record Job(int id, PageInfo page, Path image) {}

  private final CatalogueReader reader;
  private final Path folder;
  private final ScanFormat format;
  private final int threads;
  private final Outputs outputs;

  Exporter(CatalogueReader reader, Path folder, ScanFormat format, int threads, Outputs outputs) {
    this.outputs = outputs;
    this.reader = reader;
    this.folder = folder.toAbsolutePath().normalize();
    this.format = format;
    this.threads = Parallel.checkThreads(threads);
  }

  void run(BiConsumer<PageInfo, Path> written) throws IOException {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
    ImageNames planned = new ImageNames();
    for (Iterator<FileRecord> all = reader.files("").iterator(); all.hasNext(); ) {
      for (Job job : jobs(all.next(), planned)) {
        outputs.check(job.image(), kind());
      }
    }
    ImageNames names = new ImageNames();
    Iterator<FileRecord> files = reader.files("").iterator();
    while (files.hasNext()) {
      List<Job> batch = new ArrayList<>();
      while (files.hasNext() && batch.size() < BATCH) {
        batch.addAll(jobs(files.next(), names));
      }
      Parallel.forEach(
          threads,
          batch.size(),
          () -> {
            PageCursor cursor = reader.cursor();
            return index -> write(cursor, batch.get(index));
          });
      batch.forEach(job -> written.accept(job.page(), job.image()));
    }
  }

  private List<Job> jobs(FileRecord file, ImageNames names) throws IOException {
    String stem = names.next(file.name());
    PageCursor cursor = reader.cursor();
    List<Job> jobs = new ArrayList<>();
    for (int id : reader.pages(file.name()).stream().toArray()) {
      PageInfo page = Infos.of(cursor.record(id));
      jobs.add(
          new Job(id, page, folder.resolve(stem + "-" + page.page() + "." + format.extension())));
    }
    jobs.sort(Comparator.comparingInt(job -> job.page().page()));
    return jobs;
  }

  private void write(PageCursor cursor, Job job) throws IOException {
    Scan scan = cursor.scan(job.id());
    outputs.write(job.image(), kind(), out -> format.write(List.of(scan), out));
  }

  private Outputs.Format kind() {
    return Outputs.Format.valueOf(format.name());
  }

  private static IOException unwritable(Path path, IOException cause) {
    return new IOException(
        path + ": cannot be written (" + Causes.describe(cause) + "); export to another folder",
        cause);
  }
}
