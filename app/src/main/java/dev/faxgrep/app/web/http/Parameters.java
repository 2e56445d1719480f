package dev.faxgrep.app.web.http;

import dev.faxgrep.app.flags.Notation;
import dev.faxgrep.engine.Box;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.jetty.util.UrlEncoded;

/**
 * The query string of a request. A bad value is an {@link IllegalArgumentException} that names it.
 */
public final class Parameters {
  private final Map<String, List<String>> values = new LinkedHashMap<>();

  /** Javalin's own parser follows the body's charset, and drops what it cannot decode. */
  public Parameters(Context request) {
    String query = Objects.requireNonNullElse(request.queryString(), "");
    try {
      UrlEncoded.decodeUtf8To(query, 0, query.length(), this::add, false, false, false);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the URL is not percent-encoded UTF-8; write a % as %25, as in 10%25", e);
    }
    values.remove("");
  }

  private void add(String name, String value) {
    values.computeIfAbsent(name, first -> new ArrayList<>()).add(value);
  }

  /** Each value of a parameter that may be repeated. Of any other, the last counts. */
  public List<String> all(String name) {
    return values.getOrDefault(name, List.of()).stream().filter(v -> !v.isEmpty()).toList();
  }

  Set<String> names() {
    return values.keySet();
  }

  public <T> Optional<T> optional(String name, Function<String, T> parser) {
    try {
      return values.getOrDefault(name, List.of()).stream()
          .reduce((first, last) -> last)
          .filter(v -> !v.isEmpty())
          .map(parser);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  public Optional<String> text(String name) {
    return optional(name, value -> value);
  }

  public Optional<Integer> number(String name, int least, int most) {
    return optional(
        name,
        value -> {
          long number = value.matches("\\d{1,10}") ? Long.parseLong(value) : -1;
          if (number < least || number > most) {
            throw new IllegalArgumentException(
                "give a whole number from %s to %s, not '%s'".formatted(least, most, value));
          }
          return (int) number;
        });
  }

  /** One of an enum's constants, in any letter case. */
  public <E extends Enum<E>> E choice(String name, E usual) {
    return optional(name, value -> constant(usual.getDeclaringClass(), value)).orElse(usual);
  }

  /** The constants that a parameter names, which may be repeated. */
  public <E extends Enum<E>> List<E> choices(String name, Class<E> type) {
    try {
      return all(name).stream().map(value -> constant(type, value)).toList();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String value) {
    E[] constants = type.getEnumConstants();
    List<String> words = Arrays.stream(constants).map(Parameters::word).toList();
    int index = words.indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(
          "give one of " + String.join(", ", words) + ", not '" + value + "'");
    }
    return constants[index];
  }

  /** How the API spells a constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Whether a parameter is {@code true}. */
  public boolean flag(String name) {
    return optional(
            name,
            value -> {
              if (!value.equals("true") && !value.equals("false")) {
                throw new IllegalArgumentException("give true or false, not '" + value + "'");
              }
              return value.equals("true");
            })
        .orElse(false);
  }

  public int page(String name) {
    return number(name, 1, Integer.MAX_VALUE).orElse(1);
  }

  public Optional<Box> box(String name) {
    return optional(name, Notation::box);
  }

  /** The source in {@code file}, {@code page} and {@code region}. */
  public PageReference source() {
    return source("file", "page", "region");
  }

  /** One of two sources, such as that in {@code a}, {@code aPage} and {@code aRegion}. */
  public PageReference source(String side) {
    return source(side, side + "Page", side + "Region");
  }

  private PageReference source(String file, String page, String region) {
    String name =
        text(file)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        file + " is missing; give a file as a hit, a page or an upload names it"));
    return new PageReference(name, page(page), box(region).orElse(null));
  }
}
