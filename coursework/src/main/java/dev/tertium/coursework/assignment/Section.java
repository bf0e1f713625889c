package dev.tertium.coursework.assignment;

import dev.tertium.coursework.internal.tidy.Tries;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The head of an assignment's file, or one question: its text, its settings and its blocks of code.
 *
 * @param settings the name and value of each line {@code -- name: value}
 * @param blocks the name and code of each block, of which the first is an answer
 */
record Section(
    Seq<String> paragraphs, Seq<Tuple2<String, Span>> settings, Seq<Tuple2<String, Span>> blocks) {
  static final String ANSWER = "answer";

  private static final Seq<String> SETTINGS =
      Vector.of(
          "title",
          "dialect",
          "key",
          "foreign key",
          "not null",
          "points",
          "partial",
          "compare",
          "columns",
          "logic",
          "language",
          "forbid",
          "hints",
          "note",
          "id",
          "name",
          "exercise",
          "advice",
          "semiring");
  private static final Seq<String> BLOCKS = Vector.of("tables", "start", ANSWER);

  /**
   * A line of the text may begin with a word and a colon too, but goes on for more words than this.
   */
  private static final int LONGEST_VALUE = 3;

  private static final Pattern LINE = Pattern.compile(".*+\\R?");
  private static final Pattern SETTING =
      Pattern.compile("(?i)\\h*--\\h*([a-z]+(?: key| null)?):\\h*(.*?)\\s*");
  private static final Pattern COMMENT = Pattern.compile("(?s)\\s*(?:--+(.*))?");

  /**
   * Reads a stretch of the file. Only the comments above its code are text, so that those on a
   * model answer stay with the teacher.
   *
   * @param isStrict whether a line that only looks like a setting is a mistake
   */
  static Section of(Span stretch, boolean isStrict) {
    Source file = stretch.source();
    StringBuilder text = new StringBuilder();
    Seq<Tuple2<String, Span>> settings = Vector.empty();
    Seq<Tuple2<String, Span>> blocks = Vector.empty();
    Tuple2<String, Integer> open = new Tuple2<>(ANSWER, stretch.start());
    boolean isAbove = true;
    Matcher line = LINE.matcher(file.text()).region(stretch.start(), stretch.end());
    while (line.find()) {
      Matcher setting = SETTING.matcher(line.group());
      Matcher comment = COMMENT.matcher(line.group());
      String name = setting.matches() ? setting.group(1).toLowerCase(Locale.ROOT) : "";
      // "Columns: name and age" is a sentence of the text.
      name =
          setting.matches() && setting.group(1).matches("[a-z ]+|Points|Title|Note|Answer")
              ? name
              : "";
      if (BLOCKS.contains(name) && setting.group(2).isEmpty()) {
        blocks = blocks.append(new Tuple2<>(open._1, new Span(file, open._2, line.start())));
        open = new Tuple2<>(name, line.end());
        isAbove = false;
      } else if (SETTINGS.contains(name)) {
        settings =
            settings.append(
                new Tuple2<>(
                    name,
                    new Span(
                        file, line.start() + setting.start(2), line.start() + setting.end(2))));
      } else if (isStrict
          && isAbove
          && !name.isEmpty()
          && setting.group(2).split(" ").length <= LONGEST_VALUE) {
        throw new BadAssignment(
            new Span(file, line.start() + setting.start(1), line.start() + setting.end(1)),
            BLOCKS.contains(name)
                ? "the code of a block goes on the lines below its name"
                : "there is no setting \"" + name + "\"",
            "the settings are " + SETTINGS.mkString(", "));
      } else if (isAbove && comment.matches()) {
        text.append(comment.group(1) == null ? "" : comment.group(1).strip()).append('\n');
      } else {
        isAbove = false;
      }
    }
    return new Section(
        Vector.of(text.toString().split("\n\n+"))
            .map(it -> it.strip().replace('\n', ' '))
            .reject(String::isEmpty),
        settings,
        blocks.append(new Tuple2<>(open._1, new Span(file, open._2, stretch.end()))));
  }

  /** The same, with another's settings wherever it has none of its own. */
  Section under(Section head) {
    return new Section(
        paragraphs, head.settings.filter(it -> all(it._1).isEmpty()).appendAll(settings), blocks);
  }

  Seq<Span> all(String setting) {
    return settings.filter(it -> it._1.equals(setting)).map(Tuple2::_2);
  }

  Option<Span> last(String setting) {
    return all(setting).lastOption();
  }

  /** The value of a setting that is one of some words. */
  <T> Option<T> choice(String setting, Map<String, T> choices) {
    return last(setting)
        .map(
            value ->
                choices
                    .get(value.text().toLowerCase(Locale.ROOT))
                    .getOrElseThrow(
                        () ->
                            new BadAssignment(
                                value,
                                "\"" + value.text() + "\" is no value of " + setting,
                                choices.keySet().mkString("write one of ", ", ", ""))));
  }

  /** The same, for the names of some constants. */
  <T extends Enum<T>> Option<T> choice(String setting, T[] constants) {
    return choice(
        setting,
        Vector.of(constants).toLinkedMap(it -> it.name().toLowerCase(Locale.ROOT), it -> it));
  }

  /** The blocks of a name that hold code, each as a text whose lines keep their numbers. */
  Seq<Source> code(String block) {
    return blocks
        .filter(it -> it._1.equals(block) && !Tries.isBlank(it._2.text()))
        .map(it -> new Source(it._2.source().name(), "\n".repeat(it._2.line() - 1) + it._2.text()));
  }
}
