package dev.tertium.sql.internal.slt;

import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits the text of a file into its records. */
public final class SltReader {
  private static final Pattern SPACE = Pattern.compile("\\s+");

  private final List<String> lines;
  private final String engine;
  private int next;

  private SltReader(String text, String engine) {
    this.lines = text.lines().toList();
    this.engine = engine;
  }

  /** The records up to the first {@code halt} that applies to the engine of this name. */
  public static List<Entry> read(String text, String engine) {
    return new SltReader(text, engine).entries();
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    boolean skipped = false;
    while (next < lines.size()) {
      String line = lines.get(next++).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      List<String> words = SPACE.splitAsStream(line).takeWhile(w -> !w.startsWith("#")).toList();
      String command = words.get(0);
      if (words.size() > 1 && (command.equals("skipif") || command.equals("onlyif"))) {
        skipped |= words.get(1).equalsIgnoreCase(engine) == command.equals("skipif");
        continue;
      }
      if (command.equals("halt") && !skipped) {
        break;
      }
      if (!command.equals("halt") && !command.equals("hash-threshold")) {
        entries.add(entry(words, skipped));
      }
      skipped = false;
    }
    return entries;
  }

  private Entry entry(List<String> words, boolean skipped) {
    int line = next;
    List<String> body = new ArrayList<>();
    while (next < lines.size() && !lines.get(next).isBlank()) {
      body.add(lines.get(next++));
    }
    int rule = body.indexOf("----");
    List<String> sql = rule < 0 ? body : body.subList(0, rule);
    List<String> results = rule < 0 ? List.of() : body.subList(rule + 1, body.size());
    return new Entry(
        line,
        skipped,
        String.join("\n", sql.stream().filter(text -> !text.startsWith("#")).toList()),
        expectation(words, results));
  }

  private static Entry.Expectation expectation(List<String> words, List<String> results) {
    String argument = words.size() > 1 ? words.get(1) : "";
    if (words.get(0).equals("statement")) {
      return switch (argument) {
        case "ok" -> Entry.Completion.OK;
        case "error" -> Entry.Completion.ERROR;
        default -> new Entry.Malformed("\"statement\" must be followed by ok or error");
      };
    }
    if (!words.get(0).equals("query")) {
      return new Entry.Malformed("no record begins with \"" + words.get(0) + "\"");
    }
    if (!argument.matches("[IRT]+")) {
      return new Entry.Malformed("\"query\" must be followed by I, R or T for each column");
    }
    String sort = words.size() > 2 ? words.get(2) : "nosort";
    return Vector.of(Entry.SortMode.values())
        .find(mode -> mode.name().equalsIgnoreCase(sort))
        .<Entry.Expectation>map(
            mode ->
                new Entry.Rows(
                    argument, mode, Option.when(words.size() > 3, () -> words.get(3)), results))
        .getOrElse(new Entry.Malformed("\"" + sort + "\" is not nosort, rowsort or valuesort"));
  }
}
