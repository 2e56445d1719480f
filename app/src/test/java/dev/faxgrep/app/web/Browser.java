package dev.faxgrep.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.faxgrep.Tools;
import dev.faxgrep.app.web.http.Assets;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/**
 * Headless Chromium, as installed on the machine. Both programs are named to Selenium, so its
 * manager, which downloads them and sends statistics, never runs. Every look at the page waits.
 */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;

  /** Skips the tests if there is no browser, unless {@code -Dfaxgrep.requireTools=true}. */
  Browser() {
    File chromium = onPath("chromium", "chromium-browser", "google-chrome");
    File chromedriver = onPath("chromedriver");
    if (chromium == null || chromedriver == null) {
      Tools.missing("chromium and chromedriver", "chromium chromium-driver");
    }
    ChromeOptions options = new ChromeOptions().setBinary(chromium);
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-dev-shm-usage",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--force-prefers-reduced-motion");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.SEVERE.getName()));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(chromedriver)
            .withTimeout(Served.PATIENCE)
            .build();
    driver = new ChromeDriver(service, options);
    driver.manage().timeouts().scriptTimeout(Served.PATIENCE);
    resize(1366, 768);
  }

  private static File onPath(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", "/usr/bin"))
        .flatMap(folder -> List.of(names).stream().map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElse(null);
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  void await(String what, BooleanSupplier condition) {
    new WebDriverWait(driver, Served.PATIENCE, Duration.ofMillis(50))
        .ignoring(StaleElementReferenceException.class)
        .withMessage(() -> what + " at " + driver.getCurrentUrl() + " in:\n" + text("body"))
        .until(unused -> condition.getAsBoolean());
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  /** The first match, once there is one. */
  WebElement find(String selector) {
    await(selector, () -> !all(selector).isEmpty());
    return all(selector).get(0);
  }

  void awaitCount(String selector, int count) {
    await(count + " of " + selector, () -> all(selector).size() == count);
  }

  void awaitText(String selector, String text) {
    await("'" + text + "' in " + selector, () -> text(selector).contains(text));
  }

  /** The visible text of the first match. */
  String text(String selector) {
    return all(selector).stream().findFirst().map(WebElement::getText).orElse("");
  }

  /** Waits until the pictures that match have loaded, and none is broken. */
  void awaitPictures(String selector) {
    find(selector);
    await(
        "pictures " + selector,
        () -> all(selector).stream().noneMatch(i -> "0".equals(i.getDomProperty("naturalWidth"))));
  }

  /** The surface of a viewer, once its tiles are drawn. */
  WebElement viewer(String within) {
    return find(within + " .viewer[data-state=ready] .surface");
  }

  /** Drags the mouse between two points, given from an element's centre. */
  void drag(WebElement element, int x1, int y1, int x2, int y2) {
    new Actions(driver)
        .moveToElement(element, x1, y1)
        .clickAndHold()
        .moveToElement(element, (x1 + x2) / 2, (y1 + y2) / 2)
        .moveToElement(element, x2, y2)
        .release()
        .perform();
  }

  void press(CharSequence... keys) {
    driver.switchTo().activeElement().sendKeys(keys);
  }

  /** Clicks on something that downloads a file of this name, and returns that file in a folder. */
  Path download(String selector, Path folder, String name) {
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
    find(selector + ":not(:disabled)").click();
    await("the download of " + name, () -> Files.exists(folder.resolve(name)));
    return folder.resolve(name);
  }

  /** Drops or pastes files on the page. */
  void give(String how, Path... files) throws IOException {
    List<List<String>> contents = new ArrayList<>();
    for (Path file : files) {
      String content = Base64.getEncoder().encodeToString(Files.readAllBytes(file));
      contents.add(List.of(file.getFileName().toString(), content));
    }
    driver.executeScript(
        """
        const [how, files] = arguments;
        const data = new DataTransfer();
        for (const [name, content] of files) {
          data.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
        }
        const Kind = how === 'drop' ? DragEvent : ClipboardEvent;
        document.body.dispatchEvent(
            new Kind(how, { dataTransfer: data, clipboardData: data, bubbles: true }));
        """,
        how,
        contents);
  }

  /** Holds back the requests whose URLs have this in them, until {@link #release}. */
  void hold(String part) {
    driver.executeScript(
        """
        const [part, send] = [arguments[0], window.fetch];
        const released = new Promise((resolve) => (window.release = resolve));
        window.fetch = (url, options) =>
          url.includes(part) ? released.then(() => send(url, options)) : send(url, options);
        """,
        part);
  }

  void release() {
    driver.executeScript("window.release()");
  }

  /** Whether the middle of an element is in the window, with nothing over it. */
  boolean isInSight(WebElement element) {
    return (Boolean)
        driver.executeScript(
            """
            const { x, y, width, height } = arguments[0].getBoundingClientRect();
            return arguments[0].contains(document.elementFromPoint(x + width / 2, y + height / 2));
            """,
            element);
  }

  /** Holds the page as it is now to the rules of axe, and saves a screenshot of it. */
  void inspect(String name) throws IOException {
    awaitCount(".loading, .viewer[data-state=loading]", 0);
    screenshot(name);
    try (InputStream axe =
        Browser.class.getResourceAsStream(Assets.webJar("axe-core") + "axe.min.js")) {
      driver.executeScript(new String(axe.readAllBytes(), UTF_8));
    }
    Object violations =
        driver.executeScript(
            """
            return axe.run({ preload: false }).then(({ violations }) => violations.flatMap(
              ({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id} ${html} ${failureSummary}`)));
            """);
    assertThat((List<?>) violations).as(name).isEmpty();
    assertThat(driver.executeScript("return document.documentElement.scrollWidth - innerWidth"))
        .as(name + " is wider than the window")
        .isEqualTo(0L);
  }

  /** Leaves the page, forgets what it stored, and returns its {@link #errors}. */
  List<String> reset() {
    driver.executeScript("try { localStorage.clear(); sessionStorage.clear(); } catch {}");
    driver.get("about:blank");
    resize(1366, 768);
    return errors();
  }

  /** Saves what the window shows in {@code target/screenshots}, for people to look at. */
  private void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  /** The errors in the console since the last call, breaches of the page's policy among them. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
