package dev.faxgrep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.search.Catalogue;
import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds {@code engine}, {@code search} and {@code spark} to {@code released/api.txt}. It is here
 * because this module is the one that sees all three.
 *
 * <p>The list names each released class, and indented below it what a program may rely on. A class
 * may gain members, but none that a program's own implementation of it would then lack. A class
 * that is public and not yet released must be named in {@code released/new-types.txt}. With {@code
 * -Dfaxgrep.release=true} the list is written anew, once it is seen to hold.
 */
class ReleasedApiTest {
  private static final Path API = Path.of("src/test/resources/released/api.txt");
  private static final Path NEW_TYPES = API.resolveSibling("new-types.txt");

  /** Stands for a class of a release, to show that the check can fail. */
  public interface Example {
    int count(String name);
  }

  @Test
  void everyReleasedClassAndMemberIsStillThere() throws Exception {
    List<String> released = Files.readAllLines(API);
    assertThat(released).contains(Catalogue.class.getName(), SparkCatalogue.class.getName());
    assertThat(breaks(released)).isEmpty();
    if (Boolean.getBoolean("faxgrep.release")) {
      List<String> lines = new ArrayList<>();
      for (Class<?> type : publicTypes()) {
        lines.add(type.getName());
        signatures(type).forEach(line -> lines.add("  " + line));
      }
      Files.write(API, lines);
      Files.write(NEW_TYPES, List.of());
    }
  }

  @Test
  void everyPublicTypeIsPublicOnPurpose() throws Exception {
    List<String> listed = new ArrayList<>(Files.readAllLines(API));
    listed.removeIf(line -> line.startsWith(" "));
    listed.addAll(Files.readAllLines(NEW_TYPES));
    assertThat(publicTypes())
        .map(Class::getName)
        .as("a public type is kept for good: make it internal, or name it in " + NEW_TYPES)
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void aMissingClassAChangedMethodAndANewAbstractMethodAreBreaks() {
    String name = Example.class.getName();
    List<String> released = new ArrayList<>(List.of(name));
    signatures(Example.class).forEach(line -> released.add("  " + line));
    assertThat(breaks(released)).isEmpty();

    assertThat(breaks(List.of(name + "Gone"))).containsExactly(name + "Gone: gone");
    assertThat(breaks(List.of(name)))
        .containsExactly(name + ": new abstract public abstract int count(java.lang.String)");
    released.add("  public long size()");
    assertThat(breaks(released)).containsExactly(name + ": lacks public long size()");
  }

  /** The types of the three modules that a program can name, in order of name. */
  private static List<Class<?>> publicTypes() throws Exception {
    List<Class<?>> types = new ArrayList<>();
    for (String module : List.of("engine", "search", "spark")) {
      Path classes = Path.of("..", module, "target", "classes");
      try (Stream<Path> files = Files.walk(classes)) {
        for (Path file : files.toList()) {
          String name = classes.relativize(file).toString().replace(File.separatorChar, '.');
          if (name.endsWith(".class") && !name.contains(".internal.")) {
            types.add(load(name.substring(0, name.lastIndexOf('.'))));
          }
        }
      }
    }
    types.removeIf(type -> !isVisible(type));
    types.sort(Comparator.comparing(Class::getName));
    return types;
  }

  private static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, ReleasedApiTest.class.getClassLoader());
  }

  private static List<String> breaks(List<String> released) {
    Map<String, List<String>> classes = new LinkedHashMap<>();
    List<String> members = null;
    for (String line : released) {
      if (line.startsWith(" ")) {
        members.add(line.strip());
      } else {
        members = new ArrayList<>();
        classes.put(line, members);
      }
    }
    return classes.entrySet().stream()
        .flatMap(c -> breaks(c.getKey(), c.getValue()).map(fault -> c.getKey() + ": " + fault))
        .toList();
  }

  private static Stream<String> breaks(String name, List<String> released) {
    List<String> now;
    try {
      now = signatures(load(name));
    } catch (ClassNotFoundException e) {
      return Stream.of("gone");
    }
    return Stream.concat(
        released.stream().filter(line -> !now.contains(line)).map(line -> "lacks " + line),
        now.stream()
            .filter(line -> line.matches("\\w+ abstract .*\\(.*") && !released.contains(line))
            .map(line -> "new abstract " + line));
  }

  /** A class's declaration, its supertypes, and its public and protected members. */
  static List<String> signatures(Class<?> type) {
    Stream<String> declaration =
        Stream.concat(
            // From Java 23 on, the text says which types are sealed.
            Stream.of(type.toGenericString().replaceFirst("(non-)?sealed ", "")),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(Type::getTypeName)
                .map(parent -> "is a " + parent));
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Stream::of)
            .filter(m -> (m.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
            .filter(m -> !m.isSynthetic())
            .map(m -> signature(m).replace(type.getName() + ".", ""))
            .sorted();
    return Stream.concat(declaration, members).toList();
  }

  private static String signature(Member member) {
    String text =
        member instanceof Field field
            ? field.toGenericString()
            : ((Executable) member).toGenericString();
    // Neither word concerns a caller, and a record's own methods are final only until written out.
    return member instanceof Method ? text.replaceAll("(synchronized|final) ", "") : text;
  }
}
