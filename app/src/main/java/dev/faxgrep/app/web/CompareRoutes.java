package dev.faxgrep.app.web;

import dev.faxgrep.app.output.DiffFields;
import dev.faxgrep.app.output.Fields;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.ClientConnection;
import dev.faxgrep.app.web.http.PageReference;
import dev.faxgrep.app.web.http.Parameters;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.engine.Scan;
import dev.faxgrep.search.Comparison;
import dev.faxgrep.search.Signature;
import dev.faxgrep.search.Verdict;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;

/** The routes that compare two signatures. */
final class CompareRoutes {
  /** What is made of the two. */
  @FunctionalInterface
  private interface Use<T> {
    T apply(Signature a, Signature b) throws IOException;
  }

  private final ServedPages served;
  private final RequestQueue queries;

  CompareRoutes(ServedPages served, RequestQueue queries) {
    this.served = served;
    this.queries = queries;
  }

  void distance(Context request) throws IOException {
    Fields regions = new Fields();
    Comparison measured =
        withBoth(
            request,
            (a, b) -> {
              a.region().ifPresent(box -> regions.put("aRegion", box.toString()));
              b.region().ifPresent(box -> regions.put("bRegion", box.toString()));
              return a.compare(b);
            });
    Parameters parameters = new Parameters(request);
    Comparison result =
        DiffFields.damage(
                served.damage(parameters.source("a")), served.damage(parameters.source("b")))
            .map(measured::withDamage)
            .orElse(measured);
    Fields answer =
        new Fields()
            .put("distance", result.distance(), 6)
            .put("verdict", Parameters.word(result.verdict()))
            .put("alikeUpTo", Verdict.ALIKE.limit())
            .put("unsureUpTo", Verdict.UNSURE.limit());
    result.reason().ifPresent(reason -> answer.put("reason", reason));
    result.caution().ifPresent(caution -> answer.put("caution", caution));
    result.damage().ifPresent(damage -> answer.put("damage", damage));
    regions.asMap().forEach(answer::put);
    Answers.send(request, answer);
  }

  void image(Context request) throws IOException {
    byte[] png =
        withBoth(
            request,
            (a, b) -> {
              ByteArrayOutputStream out = new ByteArrayOutputStream();
              a.writePicture(b, out);
              return out.toByteArray();
            });
    request.contentType(ContentType.IMAGE_PNG).result(png);
  }

  private <T> T withBoth(Context request, Use<T> use) throws IOException {
    Parameters parameters = new Parameters(request);
    PageReference a = parameters.source("a");
    PageReference b = parameters.source("b");
    return queries.pass(
        new ClientConnection(request)::isGone,
        stop -> use.apply(signature("A", a), signature("B", b)));
  }

  private Signature signature(String side, PageReference source) throws IOException {
    Scan page = served.read(new PageReference(source.file(), source.page(), null));
    try {
      return Signature.of(page, Objects.requireNonNullElse(source.region(), page.image().bounds()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(side + ": " + e.getMessage(), e);
    }
  }
}
