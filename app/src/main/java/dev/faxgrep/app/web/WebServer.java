package dev.faxgrep.app.web;

import dev.faxgrep.app.web.http.Access;
import dev.faxgrep.app.web.http.Answers;
import dev.faxgrep.app.web.http.Assets;
import dev.faxgrep.app.web.http.Bodies;
import dev.faxgrep.app.web.http.OpenApi;
import dev.faxgrep.app.web.http.RequestQueue;
import dev.faxgrep.app.web.http.ServerLimits;
import dev.faxgrep.app.web.pages.PictureAnswers;
import dev.faxgrep.app.web.pages.ServedPages;
import dev.faxgrep.app.web.pages.Uploads;
import dev.faxgrep.search.Catalogue;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.router.Endpoint;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running server of one catalogue: the web page and the HTTP API. */
public final class WebServer implements AutoCloseable {
  /**
   * How to serve.
   *
   * @param host the name or address to listen on
   * @param port the port, or 0 for a free one
   * @param token what clients must show; made up if null, unless the host is loopback
   * @param threads the threads that one search works on
   * @param queryTime how long a query may run
   * @param writable whether clients may change the saved marks, and discoveries are kept
   */
  public record Settings(
      String host,
      int port,
      @Nullable String token,
      int threads,
      Duration queryTime,
      boolean writable) {}

  private final Access access;
  private final Assets assets = new Assets();
  private final OpenApi description = new OpenApi();
  private final List<Endpoint> routes;
  private final Consumer<String> faults;
  private final DiscoveryRoutes discovery;
  private final Javalin javalin;

  WebServer(Catalogue catalogue, Settings settings, ServerLimits limits, Consumer<String> faults)
      throws IOException {
    InetAddress address = resolve(settings.host);
    this.access = new Access(settings.host, address, settings.token);
    Uploads uploads = new Uploads(limits.decoding());
    ServedPages served = new ServedPages(catalogue, uploads);
    RequestQueue queries = new RequestQueue(limits.running(), limits.waiting(), limits.queryTime());
    this.discovery = new DiscoveryRoutes(served, queries, settings.threads, settings.writable);
    this.routes = routes(served, uploads, queries, limits, settings);
    this.faults = faults;
    this.javalin = Javalin.create(this::configure);
    try {
      javalin.start(address.getHostAddress(), settings.port);
    } catch (JavalinException e) {
      throw new IOException(
          "cannot listen on %s, port %s (%s); choose another --host or --port, or --port 0 for a free one"
              .formatted(settings.host, settings.port, firstCause(e).getMessage()),
          e);
    }
  }

  /**
   * Starts to serve a catalogue, which stays the caller's to close.
   *
   * @param faults is told of each request that fails through no fault of its client
   */
  public static WebServer start(Catalogue catalogue, Settings settings, Consumer<String> faults)
      throws IOException {
    ServerLimits limits = ServerLimits.DEFAULT.withQueryTime(settings.queryTime);
    return new WebServer(catalogue, settings, limits, faults);
  }

  /** The address of the page, with the token if there is one. */
  public String url() {
    return access.url(javalin.port());
  }

  List<Endpoint> routes() {
    return routes;
  }

  private List<Endpoint> routes(
      ServedPages served,
      Uploads uploads,
      RequestQueue queries,
      ServerLimits limits,
      Settings settings) {
    Bodies bodies = new Bodies(limits);
    PictureAnswers pictures = new PictureAnswers(served, limits.queryTime());
    BrowseRoutes browse =
        new BrowseRoutes(served, pictures, queries, bodies, limits, settings.writable);
    KeptResults results = new KeptResults(served, queries, limits.hits());
    SearchRoutes search =
        new SearchRoutes(
            served, uploads, queries, bodies, results, limits.hits(), settings.threads);
    MarkRoutes marks =
        new MarkRoutes(served, pictures, bodies, settings.writable, limits.queryTime());
    DetectRoutes detect = new DetectRoutes(served, queries);
    CountRoutes count = new CountRoutes(served, queries, settings.threads);
    CompareRoutes compare = new CompareRoutes(served, queries);
    DiffRoutes diff = new DiffRoutes(served, pictures, queries, settings.threads);
    return List.of(
        route(HandlerType.GET, "/api/openapi.json", description::send),
        route(HandlerType.GET, "/api/catalogue", browse::catalogue),
        route(HandlerType.GET, "/api/pages", browse::pages),
        route(HandlerType.GET, "/api/page", browse::page),
        route(HandlerType.GET, "/api/page/file", browse::file),
        route(HandlerType.GET, "/api/image", browse::image),
        route(HandlerType.POST, "/api/uploads", search::upload),
        route(HandlerType.POST, "/api/search", search::searchBody),
        route(HandlerType.GET, "/api/search", search::searchSource),
        route(HandlerType.POST, "/api/review", search::review),
        route(HandlerType.GET, "/api/result", results::send),
        route(HandlerType.GET, "/api/marks", marks::list),
        route(HandlerType.GET, "/api/mark", marks::get),
        route(HandlerType.POST, "/api/mark", marks::change),
        route(HandlerType.DELETE, "/api/mark", marks::remove),
        route(HandlerType.POST, "/api/mark/events", marks::events),
        route(HandlerType.POST, "/api/mark/rename", marks::rename),
        route(HandlerType.GET, "/api/mark/history", marks::history),
        route(HandlerType.GET, "/api/mark/image", marks::image),
        route(HandlerType.GET, "/api/detect", detect::marks),
        route(HandlerType.GET, "/api/detect/missing", detect::missing),
        route(HandlerType.GET, "/api/detect/page", detect::page),
        route(HandlerType.GET, "/api/count", count::count),
        route(HandlerType.GET, "/api/discovery", discovery::list),
        route(HandlerType.POST, "/api/discovery", discovery::start),
        route(HandlerType.DELETE, "/api/discovery", discovery::stop),
        route(HandlerType.GET, "/api/discovery/group", discovery::group),
        route(HandlerType.GET, "/api/discovery/report", discovery::report),
        route(HandlerType.GET, "/api/compare", compare::distance),
        route(HandlerType.GET, "/api/compare/image", compare::image),
        route(HandlerType.GET, "/api/diff", diff::changes),
        route(HandlerType.GET, "/api/diff/pages", diff::pages),
        route(HandlerType.GET, "/api/diff/progress", diff::progress),
        route(HandlerType.GET, "/api/diff/pdf", diff::pdf),
        route(HandlerType.GET, "/api/diff/report", diff::report),
        route(HandlerType.GET, "/api/diff/tags", diff::tags),
        route(HandlerType.GET, "/api/diff/image", diff::image));
  }

  private Endpoint route(HandlerType method, String path, Handler handler) {
    return new Endpoint(
        method,
        path,
        request -> {
          try {
            description.checkParameters(request);
            handler.handle(request);
          } catch (OutOfMemoryError e) {
            Answers.fail(request, e, faults);
          }
        });
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.jetty.modifyServer(server -> server.setErrorHandler(Answers::refuse));
    config.routes.get("/", request -> assets.send(request, "index.html"));
    config.routes.get("/page/<name>", request -> assets.send(request, request.pathParam("name")));
    config.routes.before(access::check);
    routes.forEach(config.routes::addEndpoint);
    // Left to itself, Javalin answers any HEAD that has a GET route with 200.
    config.routes.head("/", request -> assets.send(request, "index.html"));
    config.routes.head("/page/<name>", request -> assets.send(request, request.pathParam("name")));
    routes.stream()
        .filter(route -> route.method.equals(HandlerType.GET))
        .forEach(route -> config.routes.head(route.path, route.handler));
    // Javalin has a handler of its own for the second kind, which is not JSON for every client.
    config.routes.exception(Exception.class, (e, request) -> Answers.fail(request, e, faults));
    config.routes.exception(
        HttpResponseException.class, (e, request) -> Answers.fail(request, e, faults));
  }

  private static InetAddress resolve(String host) throws IOException {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new IOException(host + ": unknown host; give a name or address of this machine", e);
    }
  }

  private static Throwable firstCause(Throwable failure) {
    return failure.getCause() == null ? failure : firstCause(failure.getCause());
  }

  /** Stops listening, and drops the requests that are under way. */
  @Override
  public void close() {
    javalin.stop();
    discovery.close();
  }
}
