package org.hsuv.jobs.internal.report;

import com.sun.security.auth.module.UnixSystem;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.hsuv.jobs.Programs;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH. Both programs are named, so Selenium downloads nothing. */
final class Browser implements AutoCloseable {
  /** Selenium warns that it has no typed DevTools library, which is not used here. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  final ChromeDriver driver;

  Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(program("chromium", "chromium-browser", "google-chrome"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver"))
                .build(),
            options);
  }

  private static File program(String... names) {
    return Programs.find(names)
        .orElseThrow(
            () -> new IllegalStateException("This test needs " + names[0] + " on the PATH."))
        .toFile();
  }

  /** Opens a file in a window of this width, forgetting what was logged before. */
  void open(Path page, int width) {
    driver.get("about:blank");
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    console();
    requests();
    driver.get(page.toUri().toString());
  }

  /** Presses Ctrl and a key. */
  void control(String key) {
    new Actions(driver).keyDown(Keys.CONTROL).sendKeys(key).keyUp(Keys.CONTROL).perform();
  }

  /** What a paste gives: the plain text, and then the HTML. */
  List<String> pasted() {
    driver.executeScript(
        """
        addEventListener("paste", event => {
          window.pasted = ["text/plain", "text/html"].map(type => event.clipboardData.getData(type));
          event.preventDefault();
        }, { once: true });
        document.querySelector("input[type=search]").focus();
        """);
    control("v");
    return strings("return window.pasted");
  }

  /**
   * The scale at which each page of the PDF is drawn. It falls when Chromium shrinks a page to fit.
   */
  Set<String> printedScales() throws IOException {
    Object data =
        driver
            .executeCdpCommand("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69))
            .get("data");
    byte[] pdf = Base64.getDecoder().decode(data.toString());
    Set<String> scales = new TreeSet<>();
    Matcher stream =
        Pattern.compile("/FlateDecode\\s*/Length (\\d+)>> stream\n")
            .matcher(new String(pdf, StandardCharsets.ISO_8859_1));
    while (stream.find()) {
      try (InputStream in =
          new InflaterInputStream(
              new ByteArrayInputStream(pdf, stream.end(), Integer.parseInt(stream.group(1))))) {
        Pattern.compile("W\\* n\\sq\\s([\\d.]+) 0 0 \\1 ")
            .matcher(new String(in.readNBytes(800), StandardCharsets.ISO_8859_1))
            .results()
            .limit(1)
            .forEach(found -> scales.add(found.group(1)));
      }
    }
    return scales;
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each element that matches and is not hidden by a search. */
  List<String> texts(String selector) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])]"
            + ".filter(e => !e.closest('[hidden]')).map(e => e.textContent.trim())",
        selector);
  }

  List<String> strings(String script, Object... arguments) {
    return ((List<?>) driver.executeScript(script, arguments))
        .stream().map(String::valueOf).toList();
  }

  /** What the console has been told since the last call. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The address of everything asked for since the last call. */
  List<String> requests() {
    return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
        .map(entry -> at(new Json().toType(entry.getMessage(), Json.MAP_TYPE), "message"))
        .filter(event -> at(event, "method").equals("Network.requestWillBeSent"))
        .map(event -> at(at(at(event, "params"), "request"), "url").toString())
        .toList();
  }

  private static Object at(Object map, String key) {
    return ((Map<?, ?>) map).get(key);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
