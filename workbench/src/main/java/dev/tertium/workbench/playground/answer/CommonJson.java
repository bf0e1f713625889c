package dev.tertium.workbench.playground.answer;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The shapes that several answers share. A value is a text, or null for NULL. */
final class CommonJson {
  private static final int MOST_ROWS = 200;

  private CommonJson() {}

  /** The first rows of a relation, and how many there are. */
  record Rows(String name, List<String> columns, List<List<@Nullable String>> rows, int count) {
    static Rows of(String name, Seq<String> columns, Iterable<Tuple> rows) {
      Seq<Tuple> all = Vector.ofAll(rows);
      return new Rows(
          name, columns.asJava(), all.take(MOST_ROWS).map(CommonJson::cells).asJava(), all.size());
    }
  }

  /** A diagnostic, with the name of its text and its indexes there. */
  record Problem(String kind, String message, String hint, String source, int start, int end) {}

  record Failure(Problem error) {}

  static Failure error(Diagnostic diagnostic) {
    Span place = diagnostic.span().getOrElse(new Span(new Source("", ""), 0, 0));
    return new Failure(
        new Problem(
            diagnostic.kind().name().toLowerCase(Locale.ROOT),
            diagnostic.message(),
            diagnostic.hint().getOrElse(""),
            place.source().name(),
            place.start(),
            place.end()));
  }

  static List<@Nullable String> cells(Tuple row) {
    List<@Nullable String> cells = new ArrayList<>();
    for (int i = 0; i < row.arity(); i++) {
      cells.add(cell(Value.at(row, i)));
    }
    return cells;
  }

  static @Nullable String cell(Value value) {
    return value.isNull() ? null : value.toString();
  }
}
