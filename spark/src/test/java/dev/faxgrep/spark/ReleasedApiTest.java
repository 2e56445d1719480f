package dev.faxgrep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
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
 * may gain members, but none that a program's own implementation of it would then lack.
 */
class ReleasedApiTest {
  /** Stands for a class of a release, to show that the check can fail. */
  public interface Example {
    int count(String name);
  }

  @Test
  void everyReleasedClassAndMemberIsStillThere() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/released/api.txt")) {
      List<String> released = new String(in.readAllBytes(), UTF_8).lines().toList();
      assertThat(released).contains("dev.faxgrep.search.Catalogue", SparkCatalogue.class.getName());
      assertThat(breaks(released)).isEmpty();
    }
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
      now = signatures(Class.forName(name, false, ReleasedApiTest.class.getClassLoader()));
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
            Stream.of(type.toGenericString()),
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
