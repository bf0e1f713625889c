package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.value.SqlType;
import io.vavr.Lazy;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/**
 * What is known of the words that an engine has and Tertium does not model. Each line of a file has
 * a kind, a colon and names; a kind of function may be followed by the type that it gives.
 */
public final class Vocabulary {
  /** What a word is. */
  public enum Kind {
    /** A function of its arguments that gives NULL if one of them is. */
    STRICT,
    /** Another function whose arguments decide its result throughout a statement. */
    SCALAR,
    AGGREGATE,
    /** A function that is called without parentheses. */
    KEYWORD,
    /** A column that every stored table has. */
    SYSTEM_COLUMN
  }

  /** A word's kind and, for a function, its type if that is always the same. */
  public record Word(Kind kind, Option<SqlType> type) {}

  private final Seq<String> files;
  private final Lazy<Map<String, Word>> functions;
  private final Set<String> keywords;
  private final Set<String> systemColumns;

  Vocabulary(Seq<String> files) {
    this.files = files;
    Seq<String> lines = files.flatMap(Vocabulary::lines);
    this.keywords = names(lines, Kind.KEYWORD);
    this.systemColumns = names(lines, Kind.SYSTEM_COLUMN);
    this.functions =
        Lazy.of(
            () ->
                lines
                    .reject(line -> word(line).kind.compareTo(Kind.AGGREGATE) > 0)
                    .flatMap(line -> names(line).map(name -> new Tuple2<>(name, word(line))))
                    .toMap(entry -> entry));
  }

  Vocabulary with(String file) {
    return new Vocabulary(files.append(file));
  }

  /** What is known of a function, by its name in lower case. */
  public Option<Word> function(String name) {
    return functions.get().get(name);
  }

  public boolean isKeyword(String name) {
    return keywords.contains(name);
  }

  public boolean isSystemColumn(String name) {
    return systemColumns.contains(name);
  }

  private static Set<String> names(Seq<String> lines, Kind kind) {
    return lines.filter(line -> line.startsWith(kind + ":")).flatMap(Vocabulary::names).toJavaSet();
  }

  private static Seq<String> names(String line) {
    return Vector.of(line.substring(line.indexOf(':') + 2).split(" "));
  }

  private static Word word(String line) {
    Seq<String> head = Vector.of(line.substring(0, line.indexOf(':')).split(" "));
    return new Word(Kind.valueOf(head.head()), head.tail().headOption().map(SqlType::valueOf));
  }

  private static Seq<String> lines(String file) {
    String text =
        Try.withResources(() -> Vocabulary.class.getResourceAsStream(file + ".txt"))
            .of(in -> new String(in.readAllBytes(), StandardCharsets.UTF_8))
            .get();
    return Vector.ofAll(text.lines()).filter(line -> !line.startsWith("#"));
  }
}
