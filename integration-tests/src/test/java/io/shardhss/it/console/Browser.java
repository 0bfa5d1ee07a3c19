package io.shardhss.it.console;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** A headless Chromium. It finds things by what a person reads, and waits for them. */
final class Browser implements AutoCloseable {
  private static final int MAX_TABS = 60;

  private final ChromeDriver driver;

  /** The test is skipped where Chromium or its driver is not on the path. */
  Browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--window-size=1280,900",
                "--user-data-dir=" + TestBed.folder("chromium"),
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build();
    driver = new ChromeDriver(service, options);
  }

  void open(String url) {
    driver.get(url);
  }

  /** Goes on in a new tab, which knows nothing of the last one. */
  void newTab() {
    String last = driver.getWindowHandle();
    String fresh = driver.switchTo().newWindow(WindowType.TAB).getWindowHandle();
    driver.switchTo().window(last).close();
    driver.switchTo().window(fresh);
    requests();
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  String text() {
    return driver.findElement(By.tagName("body")).getText();
  }

  void awaitText(String wanted) {
    until(this::text, text -> text.contains(wanted));
  }

  /** Waits for the view with this title, which then has the focus. */
  void awaitView(String title) {
    until(this::focus, ("h1 " + title)::equals);
  }

  /** The tag and the accessible name of what has the focus. */
  String focus() {
    WebElement focused = driver.switchTo().activeElement();
    return focused.getTagName() + " " + focused.getAccessibleName().strip();
  }

  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Presses Tab until that has the focus. */
  void tabTo(String wanted) {
    for (int presses = 0; !focus().equals(wanted); presses++) {
      if (presses == MAX_TABS) {
        throw new AssertionError("Tab does not lead to " + wanted);
      }
      press(Keys.TAB);
    }
  }

  /** Clicks the last link, button or summary with this text: a dialog's, if one is open. */
  void click(String text) {
    String path = "(//*[self::a or self::button or self::summary][normalize-space()='%s'])[last()]";
    clickAt(path.formatted(text));
  }

  /** Clicks the open dialog's button with this text, once that is enabled. */
  void confirm(String verb) {
    clickAt("//dialog//button[.='%s' and not(@disabled)]".formatted(verb));
  }

  /** Requests other than GET wait in the page from now on, until {@link #releaseChanges}. */
  void holdChanges() {
    run(
        """
        const [real, gate] = [fetch, Promise.withResolvers()];
        window.fetch = async (url, request) => {
          window.isHolding ||= request.method !== "GET";
          await (request.method === "GET" || gate.promise);
          return real(url, request);
        };
        window.releaseChanges = gate.resolve;
        """);
  }

  void awaitHeldChange() {
    until(() -> run("return window.isHolding"), Boolean.TRUE::equals);
  }

  void releaseChanges() {
    run("releaseChanges()");
  }

  /** Waits until the address begins like this, and gives it. */
  String awaitAddress(String start) {
    return until(driver::getCurrentUrl, address -> address.startsWith(start));
  }

  void reload() {
    driver.navigate().refresh();
  }

  void back() {
    driver.navigate().back();
  }

  void clickAt(String xpath) {
    patiently()
        .untilAsserted(
            () -> {
              WebElement target = driver.findElement(By.xpath(xpath));
              driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", target);
              target.click();
            });
  }

  /** The last control with this label. */
  WebElement field(String label) {
    By control = By.xpath("//*[@id=(//label[.='%s'])[last()]/@for]".formatted(label));
    return until(() -> driver.findElement(control), WebElement::isDisplayed);
  }

  void fill(String label, CharSequence... keys) {
    WebElement field = field(label);
    field.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
    field.sendKeys(keys);
  }

  List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList();
  }

  void awaitTexts(String selector, String... wanted) {
    until(() -> texts(selector), List.of(wanted)::equals);
  }

  /** The URLs that pages have asked for since the last call, but for the browser's own images. */
  List<String> requests() {
    return driver.manage().logs().get("performance").getAll().stream()
        .map(entry -> new Api.Answer(200, entry.getMessage()).json())
        .map(event -> event.at("/message/params/request/url"))
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  /** The errors since the last call. The API's refusals are logged as such, and are left out. */
  List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .filter(
            message -> !message.matches("\\S+/v1/\\S+ - Failed to load resource: .* 4\\d\\d .*"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static <T> T until(Callable<T> look, Predicate<T> wanted) {
    return patiently().until(look, wanted);
  }

  private static ConditionFactory patiently() {
    return await()
        .atMost(Duration.ofSeconds(30))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .ignoreExceptionsInstanceOf(WebDriverException.class);
  }

  private static File onPath(String program) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(directory -> Path.of(directory, program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), program + " is not installed");
    return found.orElseThrow().toFile();
  }
}
