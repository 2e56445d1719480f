package dev.faxgrep.app.flags;

import dev.faxgrep.engine.Box;
import dev.faxgrep.engine.EditCosts;
import dev.faxgrep.search.ErrorBudget;
import dev.faxgrep.search.ScaleRange;
import dev.faxgrep.search.Scans;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** The types of value that options take. */
public final class Values {
  private Values() {}

  /** Teaches a command line, and the subcommands that it has by now, these types. */
  public static void register(CommandLine line) {
    line.setCaseInsensitiveEnumValuesAllowed(true);
    register(line, Path.class, Values::path);
    register(line, Box.class, Notation::box);
    register(line, EditCosts.class, Notation::costs);
    register(line, ErrorBudget.class, ErrorBudget::parse);
    register(line, ScaleRange.class, ScaleRange::parse);
  }

  /** The path of a file, or of a member with any name. */
  public static Path path(String text) {
    return Scans.path(FileSystems.getDefault(), text);
  }

  private static <T> void register(CommandLine line, Class<T> type, Function<String, T> parser) {
    line.registerConverter(
        type,
        text -> {
          try {
            return parser.apply(text);
          } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }
}
