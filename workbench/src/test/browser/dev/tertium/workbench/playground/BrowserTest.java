package dev.tertium.workbench.playground;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.LoadState;
import com.microsoft.playwright.options.ScreenshotAnimations;
import dev.tertium.coursework.assignment.AssignmentFile;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.workbench.Invocation;
import io.vavr.collection.Vector;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** The page in the Chromium on the PATH. Each test leaves a picture in target/screenshots. */
class BrowserTest {
  /** Made by version 1 of the format, which must open for ever. */
  private static final String STORED_LINK =
      "#v1.VY-xbsIwEIZfxbqpSNnYwkSomYKQgodWUQbXuRpLxoazkwgh3p2zUIdu__fp9N_dA2aHC9RAU4AKRqc9msx8"
          + "jSlbwsQy4cWRC7ZYijMGHQyy99E6w3I9e6ZM2mD7T0UakZh-tC015owXzbjr5FZJobZNK0UWH1oo-aVWG56h"
          + "uCSoH8AX9D2kHAlHGKo-TN4Pw7OC24R0546TbOVOCS323fHAJcfuU3ai-Ra6HIa_5YXS5-z5L04e38ljSjG8"
          + "c4p-5hV1Pzxf";

  /** The cells, and the boxes around tables, that are too narrow for what they hold. */
  private static final String CLIPPED =
      "[...document.querySelectorAll('td input, .scroll')].filter((it) => it.scrollWidth > it.clientWidth + 1).map((it) => it.value ?? it.innerText)";

  private static final Path COURSE = Path.of("..", "examples", "course");

  private static Playground playground;
  private static Playground classroom;
  private static Playwright playwright;
  private static Browser browser;

  private final List<String> complaints = new ArrayList<>();
  private Page page;

  @BeforeAll
  static void start() throws IOException {
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    ServerLimits limits = ServerLimits.of(Duration.ofSeconds(30));
    Source week = new Source("week3.sql", Files.readString(COURSE.resolve("week3.sql")));
    playground = Playground.start(loopback, Vector.empty(), limits, Vector.empty());
    classroom =
        Playground.start(
            loopback,
            Vector.empty(),
            limits,
            Vector.of(new AssignmentFile(week, Source.of(""), Dialect.POSTGRES)));
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(chromium())
                    .setArgs(List.of("--disable-quic", "--disable-gpu")));
    PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
  }

  @AfterAll
  static void stop() {
    playwright.close();
    playground.close();
    classroom.close();
  }

  @BeforeEach
  void openThePage() {
    open(playground.address().toString());
  }

  @AfterEach
  void leaveAPicture(TestInfo test) {
    photograph(test.getTestMethod().orElseThrow().getName());

    browser.contexts().forEach(context -> context.close());
    assertEquals(List.of(), complaints);
  }

  @Test
  void opensOnAQueryThatTheTwoLogicsAnswerDifferently() {
    assertThat(page.locator("#result-3vl")).containsText("No rows");
    assertThat(cells("#result-2vl")).hasText(new String[] {"Boole", "Codd"});
    assertThat(page.locator("#translation")).containsText("NOT EXISTS");
    assertThat(page.locator(".why")).containsText("2 NOT IN (NULL, 1)");
  }

  @Test
  void editsPastesAndLoadsData() {
    page.getByLabel("orders, row 2, customer_id").fill("2");
    assertThat(cells("#result-3vl")).hasText(new String[] {"Codd"});

    page.getByLabel("Add a row to customers").click();
    assertThat(page.locator("#data-problem")).containsText("NULL");
    page.getByLabel("customers, row 4, id")
        .evaluate(
            """
            (cell, text) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/plain", text);
              cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
            }""",
            "4\tDate\r\n5\t\r\n");
    assertThat(cells("#result-3vl")).hasText(new String[] {"Codd", "Date", "NULL"});

    page.locator("#csv-file")
        .setInputFiles(
            new FilePayload(
                "my notes.csv",
                "text/csv",
                "n,note\n1,\n2,\"\"\n".getBytes(StandardCharsets.UTF_8)));
    assertThat(page.getByLabel("my_notes, row 2, note")).hasValue("''");
    type("#query", "SELECT n FROM my_notes WHERE note IS NULL");
    assertThat(cells("#result-3vl")).hasText(new String[] {"1"});
  }

  @Test
  void runsAlgebraOnARelaxDataSet() throws IOException {
    button("Schema").click();
    type("#schema", Files.readString(Path.of("..", "examples", "courses.txt")));
    assertThat(page.getByLabel("passed, row 2, course")).hasValue("Set theory");
    page.locator("#query").click();
    page.keyboard().press("Control+a");
    page.locator("#query-operators").getByLabel("projection").click();
    page.keyboard().insertText("student (Passed ⋈ Required)");
    button("Run Ctrl").click();
    assertThat(cells("#result-3vl")).hasText(new String[] {"Ada", "Boole"});
  }

  @Test
  void underlinesAMistake() {
    type("#query", "SELECT nmae FROM customers");
    assertThat(page.locator("#query-problem")).containsText("no column \"nmae\"");
    assertThat(page.locator("#query .mistake")).isVisible();
  }

  @Test
  void opensANodeARowAndASubqueryByKeyboard() {
    type(
        "#query",
        "SELECT name FROM customers c\nWHERE id > 1 AND NOT EXISTS (SELECT * FROM orders WHERE customer_id = c.id)");
    assertThat(cells("#result-3vl")).hasText(new String[] {"Boole", "Codd"});
    page.locator(".node").last().press("Enter");
    assertThat(cells(".detail")).containsText(new String[] {"Ada", "Boole", "Codd"});
    page.keyboard().press("Shift+Tab");
    page.keyboard().press("Enter");
    page.locator("tr.reading button").nth(1).press("Enter");
    assertThat(page.locator(".why")).containsText("2 > 1");
    button("Open the subquery").press("Enter");
    assertThat(page.locator(".subquery .why")).containsText("? UNKNOWNNULL = 2");
  }

  @Test
  void findsACounterexampleAndLoadsIt() {
    tab("Compare");
    button("Compare Ctrl").click();
    assertThat(page.locator("#verdict")).containsText("is UNKNOWN, so WHERE drops the row");
    photograph("counterexample");
    button("Load as the data").click();
    assertThat(page.locator("#tables tbody tr")).hasCount(2);
    assertThat(page.locator("#result-2vl tbody tr")).hasCount(1);
  }

  @Test
  void showsAProof() {
    tab("Compare");
    type(
        "#left",
        "SELECT name FROM customers WHERE id NOT IN\n  (SELECT customer_id FROM orders\n   WHERE customer_id IS NOT NULL)");
    assertThat(page.locator("#verdict h2")).containsText("Equivalent");
    assertThat(page.locator("#verdict li").first()).isVisible();
  }

  @Test
  void browsesTheCatalogueAndVerifiesARuleOfOnesOwn() {
    tab("Rules");
    page.getByLabel("Filter the rules").fill("distinct_on_key");
    page.locator("#rule-list button").first().click();
    button("Verify").click();
    assertThat(page.locator("#rule-verdict h2")).containsText("Proved");
    page.getByLabel("Filter the rules").clear();
    type(
        "#rule",
        "rule mine\n  given table r(a int, ...)\n  from  SELECT * FROM r WHERE a = a\n  to    SELECT * FROM r");
    assertThat(page.locator("#rule-verdict")).containsText("NULL = NULL is UNKNOWN");
    photograph("rule");
    button("Load as the data").click();
    assertThat(page.locator("#tables tbody tr")).hasCount(1);
  }

  @Test
  void finishesALesson() {
    tab("Lessons");
    button("Mark my answer").click();
    assertThat(page.locator("#marking")).containsText("Not yet");
    type("#query", "SELECT * FROM r\nWHERE NOT EXISTS (SELECT 1 FROM s WHERE r.a = s.a)");
    button("Mark my answer").click();
    assertThat(page.locator("#marking")).containsText("Correct");
    assertThat(page.locator("#lesson-list [aria-current=true]")).hasText("✓ NOT IN");
  }

  @Test
  void answersATeachersQuestionWithHintsAndNeverSeesTheModel() {
    List<Response> received = new ArrayList<>();
    visit("about:blank");
    page.onResponse(received::add);
    page.navigate(classroom.address().toString());
    assertThat(page.locator("#lesson-text")).containsText("who do not major in CS");
    photograph("question");
    type("#query", "SELECT name FROM students WHERE major <> 'CS'");
    button("Mark my answer").click();
    assertThat(page.locator("#marking")).containsText("NULL <> 'CS' is UNKNOWN");
    button("Where is the mistake?").click();
    button("What kind of mistake?").click();
    assertThat(page.locator("#marking .step"))
        .hasText(new String[] {"Look at WHERE.", "In WHERE, a test for NULL is missing or wrong."});
    assertEquals(
        List.of(),
        received.stream()
            .filter(
                it ->
                    it.url().matches(".*(assignments.json|api/.*)")
                        && it.text().matches("(?is).*(OR major IS NULL|LEFT JOIN).*"))
            .toList());
    button("Show the edit").click();
    assertThat(page.locator("#marking")).containsText("add “OR major IS NULL”");
    photograph("hint");
    type("#query", "SELECT name FROM students WHERE major IS NULL OR major <> 'CS'");
    button("Mark my answer").click();
    button("Next: Exams of each student").click();
    type("#query", "SELECT id, (SELECT COUNT(*) FROM exams WHERE student = id) FROM students");
    button("Mark my answer").click();
    assertThat(page.locator("#marking")).containsText("does not allow subqueries");
    assertThat(page.locator("#lesson-list button").first()).hasText("✓ Not in CS");
  }

  @Test
  void showsAStudentsFeedbackAndTheTeachersReview(@TempDir Path folder) {
    Path review = folder.resolve("review.html");
    Invocation.in(
        COURSE,
        "",
        "grade",
        "week3.sql",
        "submissions",
        "--feedback",
        folder.toString(),
        "--review",
        review.toString());
    visit(folder.resolve("ben.html").toUri().toString());
    assertThat(page.getByText("a test for NULL is missing")).isHidden();
    page.getByText("Hint: where to look").first().click();
    page.getByText("The kind of mistake").first().click();
    assertThat(page.getByText("a test for NULL is missing")).isVisible();
    photograph("feedback");
    visit(review.toUri().toString());
    page.getByText("2 answers").click();
    assertThat(page.getByText("ben, cem")).isVisible();
  }

  @Test
  void keepsOnesOwnWorkAndEachDraftWhileALessonIsOpen() {
    type("#query", "SELECT name FROM customers WHERE id = 3");
    tab("Lessons");
    type("#query", "SELECT 41 + 1");
    button("Bags").click();
    button("Share").click();
    assertThat(page.locator("#link")).isVisible();
    open(page.locator("#link").inputValue());
    button("NOT IN").first().click();
    assertThat(cells("#result-3vl")).hasText(new String[] {"42"});
    tab("Run");
    assertThat(cells("#result-3vl")).hasText(new String[] {"Codd"});
  }

  @Test
  void drawsAlgebraAsItWasWrittenAndClipsNoCell() {
    button("Schema").click();
    type(
        "#schema",
        """
        group: Small
        A = { Id
        1 }
        group: University
        A = { Id, Name, Address, Born, Email
        1, 'Augusta Ada King-Noel', '12 St James Square, London', 1815-12-10, 'ada@example.org' }
        B = { Id, Course
        1, 'Foundations of Databases' }
        C = { Course, Credits
        'Foundations of Databases', 6 }
        """);
    page.getByLabel("several groups").selectOption("University");
    photograph("groups");
    button("Apply").click();
    assertThat(page.getByLabel("c, row 1, credits")).hasValue("6");
    type("#query", "π Name, Course (σ Credits > 5 (A ⋈ B ⋈ C))");
    assertThat(page.locator("#trace .node b")).hasText(new String[] {"π", "σ", "⋈", "⋈"});
    assertThat(page.locator("#trace .node")).hasCount(7);
    assertEquals(List.of(), page.evaluate(CLIPPED));
    photograph("algebra");
    page.getByLabel("Draw").selectOption("calculus");
    assertThat(page.locator("#trace .tree")).containsText("Σ");
    assertEquals(List.of(), page.evaluate(CLIPPED));
  }

  @Test
  void clipsNoCellOfALesson() {
    tab("Lessons");
    for (int lesson = 0; lesson < 8; lesson++) {
      page.locator("#lesson-list button").nth(lesson).click();
      assertThat(page.locator("[aria-busy=true]")).hasCount(0);
      assertEquals(List.of(), page.evaluate(CLIPPED));
    }
  }

  @Test
  void fitsAProjectorAndASmallLaptop() {
    tab("Lessons");
    button("Provenance").click();
    assertThat(cells("#result-3vl")).hasText(new String[] {"Rome", "Oslo", "f1·f2"});
    for (int width : new int[] {800, 1024, 1280, 1920}) {
      page.setViewportSize(width, width * 9 / 16);
      assertEquals(width, page.evaluate("document.documentElement.scrollWidth"));
    }
  }

  @Test
  void reopensASharedLink() {
    page.getByLabel("customers, row 1, name").fill("Åda 😀");
    type("#query", "π name σ id = 1 (customers)");
    page.getByLabel("Dialect").selectOption("sqlite");
    button("Share").click();
    assertThat(page.locator("#link")).isVisible();
    open(page.locator("#link").inputValue());
    assertThat(cells("#result-3vl")).hasText(new String[] {"Åda 😀"});
    assertThat(page.getByLabel("Dialect")).hasValue("sqlite");
  }

  @Test
  void opensAStoredLinkAndNamesWhatIsWrongWithOthers() {
    open(playground.address() + STORED_LINK);
    assertThat(cells("#result-3vl")).hasText(new String[] {"stored", "t1", "NULL", "t2"});
    open(playground.address() + STORED_LINK.replace("#v1", "#v2"));
    assertThat(page.locator("#notice")).containsText("needs a newer Tertium");
    open(playground.address() + STORED_LINK.substring(0, 60));
    assertThat(page.locator("#notice")).containsText("damaged");
  }

  @Test
  void opensEachLinkOfTheReleaseWhole() throws IOException {
    ObjectMapper json = new ObjectMapper();
    for (String line : Files.readAllLines(Path.of("src/test/released/links.jsonl"))) {
      JsonNode stored = json.readTree(line);
      visit(playground.address() + stored.get("link").asText());
      page.waitForLoadState(LoadState.NETWORKIDLE);
      assertThat(page.getByLabel("Dialect")).hasValue(stored.at("/state/dialect").asText());
      JsonNode state =
          json.valueToTree(page.evaluate("import('/state.js').then((module) => module.state)"));
      stored
          .get("state")
          .properties()
          .forEach(field -> assertEquals(field.getValue(), state.get(field.getKey())));
    }
  }

  @Test
  void showsMarkupAsText() {
    String markup = "<script>console.error(1)</script><img src=x>";
    page.getByLabel("customers, row 1, name").fill(markup);
    type("#query", "SELECT name AS \"<b>\" FROM customers WHERE name LIKE '<script>%'");
    assertThat(cells("#result-3vl")).hasText(new String[] {markup});
    assertThat(page.locator("#result-3vl th")).hasText("<b>");
    assertThat(page.locator(".why")).containsText(markup);
    assertThat(page.locator("main script, main img, aside script, aside img, th b")).hasCount(0);
  }

  /** Opens an address in a fresh browser profile, and notes errors and requests to other hosts. */
  private void visit(String address) {
    page = browser.newContext(new Browser.NewContextOptions().setViewportSize(1366, 768)).newPage();
    page.onPageError(complaints::add);
    page.onConsoleMessage(message -> complaints.add(message.text()));
    page.route(
        url ->
            url.startsWith("http")
                && !url.startsWith(playground.address().toString())
                && !url.startsWith(classroom.address().toString()),
        route -> {
          complaints.add(route.request().url());
          route.abort();
        });
    page.navigate(address);
  }

  private void open(String address) {
    visit(address);
    assertThat(page.locator("#result-3vl")).isVisible();
  }

  /** Replaces the text of an editor, and submits it. */
  private void type(String editor, String text) {
    page.locator(editor).click();
    page.keyboard().press("Control+a");
    page.keyboard().insertText(text);
    page.keyboard().press("Control+Enter");
  }

  private void photograph(String name) {
    assertThat(page.locator("[aria-busy=true]")).hasCount(0);
    page.screenshot(
        new Page.ScreenshotOptions()
            .setPath(Path.of("target", "screenshots", name + ".png"))
            .setFullPage(true)
            .setAnimations(ScreenshotAnimations.DISABLED));
  }

  private void tab(String name) {
    page.getByRole(AriaRole.TAB, new Page.GetByRoleOptions().setName(name)).click();
  }

  private Locator button(String name) {
    return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
  }

  private Locator cells(String container) {
    return page.locator(container + " td");
  }

  private static Path chromium() {
    return Vector.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(
            folder -> Vector.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
        .find(Files::isExecutable)
        .getOrElseThrow(() -> new IllegalStateException("chromium is not on the PATH"));
  }
}
