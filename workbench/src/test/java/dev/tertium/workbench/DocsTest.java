package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the manual. In a console block, each {@code $ ./tertium} and {@code $ cat} command must
 * print the lines below it, where {@code ...} stands for anything and times may differ. The
 * commands of a page share a scratch folder with a copy of examples/. A java block must come from a
 * test or an example.
 */
class DocsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```$");
  private static final String WORD = "(?:'[^']*+'|\"(?:\\\\.|[^\"\\\\])*+\"|[^\\s'\"\\\\])++";
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^\\$ ((?:" + WORD + "| |\\\\\\n)++)\\n(.*?)(?=^\\$ |\\z)");
  private static final Pattern QUOTED =
      Pattern.compile("(?s)'([^']*+)'|\"((?:\\\\.|[^\"\\\\])*+)\"");
  private static final Pattern LINK = Pattern.compile("\\]\\(([\\w./-]+\\.\\w+)(?:#([\\w-]+))?\\)");
  private static final Pattern TIME = Pattern.compile("\\b\\d+(\\.\\d+)? ?(ms|s)\\b");

  @TestFactory
  Stream<DynamicTest> commandsPrintWhatIsShown(@TempDir Path scratch) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      if (page.endsWith("coq.md") && !Boolean.getBoolean("tertium.coq")) {
        continue; // The script .ci/coq runs it.
      }
      Path folder = withExamples(scratch.resolve(page.getFileName().toString()));
      blocks(page, "console")
          .flatMap(block -> EXAMPLE.matcher(block).results())
          .filter(example -> example.group(1).matches("(?s)(\\./tertium|cat)\\b.*"))
          .map(
              example ->
                  dynamicTest(
                      page.getFileName() + ": " + example.group(1), () -> run(example, folder)))
          .forEach(tests::add);
    }
    return tests.stream();
  }

  @Test
  void javaBlocksAreExcerpts() throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path file : files(Invocation.ROOT, "(.*/src/test/|examples/).*\\.java")) {
      sources.add(squeezed(Files.readString(file)));
    }
    for (Path page : pages()) {
      assertThat(
              blocks(page, "java")
                  .flatMap(block -> Stream.of(block.split("(?m)^ *(// )?\\.\\.\\.$"))))
          .as("Java in %s that is in no test or example", page.getFileName())
          .filteredOn(part -> sources.stream().noneMatch(source -> source.contains(squeezed(part))))
          .isEmpty();
    }
  }

  @Test
  void linksLeadToFilesAndHeadings() throws IOException {
    for (Path page : pages()) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page.getFileName()).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("headings of %s", target).contains(link.group(2));
        }
      }
    }
  }

  private static Stream<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT));
  }

  private static void run(MatchResult example, Path folder) throws IOException {
    List<String> words =
        Pattern.compile(WORD)
            .matcher(example.group(1))
            .results()
            .map(w -> unquoted(w.group()))
            .toList();
    String printed;
    if (words.get(0).equals("cat")) {
      printed =
          Files.readString(folder.resolve(words.get(1)))
              .replace("\r\n", "\n")
              .replace("\uFEFF", "");
    } else {
      int from = words.indexOf("<");
      int to = words.indexOf(">");
      String input = from < 0 ? "" : Files.readString(folder.resolve(words.get(from + 1)));
      String[] arguments =
          words.stream()
              .skip(1)
              .takeWhile(word -> !word.matches("[<>]|#.*"))
              .toArray(String[]::new);
      Invocation run = Invocation.in(folder, input, arguments);
      if (to >= 0) {
        Files.writeString(folder.resolve(words.get(to + 1)), run.out());
      }
      printed = (to < 0 ? run.out() : "") + run.err();
    }
    String expected =
        Stream.of(normal(example.group(2)).split("\\s*\\.\\.\\.\\s*", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*", "(?s)", ""));
    if (!normal(printed).matches(expected)) {
      assertThat(normal(printed)).as(example.group(1)).isEqualTo(normal(example.group(2)));
    }
  }

  private static String unquoted(String word) {
    return QUOTED
        .matcher(word)
        .replaceAll(
            part ->
                Matcher.quoteReplacement(
                    part.group(1) != null
                        ? part.group(1)
                        : part.group(2).replaceAll("\\\\([\"$`\\\\])", "$1")));
  }

  private static String normal(String output) {
    return TIME.matcher(output.replaceAll("(?m)[ \\r]+$", "").strip()).replaceAll("TIME");
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s+", "");
  }

  private static List<Path> pages() throws IOException {
    return files(Invocation.ROOT, "README\\.md|docs/[^/]*\\.md");
  }

  private static Stream<String> blocks(Path page, String language) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2));
  }

  private static Path withExamples(Path folder) throws IOException {
    for (Path file : files(Invocation.ROOT, "examples/.*")) {
      Path copy = folder.resolve(Invocation.ROOT.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    return Files.createDirectories(folder);
  }

  private static List<Path> files(Path root, String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(
              file -> root.relativize(file).toString().matches("(?!.*/target/)(" + pattern + ")"))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    }
  }
}
