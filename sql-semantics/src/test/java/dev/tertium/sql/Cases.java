package dev.tertium.sql;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.io.IOException;
import java.math.MathContext;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A data file of SQL behaviour, under {@code cases/DIALECT}. A case is a statement, and then a line
 * with {@code =>} and its outcome: the rows, {@code no rows}, {@code ok}, or {@code error:} or
 * {@code unsupported:} with a part of the message. Rows are sorted, unless the query orders them.
 */
public record Cases(Path file, Dialect dialect) {
  private static final Pattern CASE = Pattern.compile("(?m)^(?!--)((?:.+\\n)+?)=> (.*)$");

  /** A statement and its outcome. */
  public record Case(String sql, String expected) {
    /** Whether the statement is refused or fails. */
    public boolean isRefused() {
      return expected.startsWith("error: ") || expected.startsWith("unsupported: ");
    }
  }

  /** The files of a dialect. */
  public static Seq<Cases> of(Dialect dialect) {
    try (java.util.stream.Stream<Path> files =
        Files.list(Path.of(Cases.class.getResource("/cases/" + dialect).toURI()))) {
      return Vector.ofAll(files.sorted()).map(file -> new Cases(file, dialect));
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The cases, each of which sees the tables as the earlier ones left them. */
  public Seq<Case> all() {
    return Vector.ofAll(CASE.matcher(Try.of(() -> Files.readString(file)).get()).results())
        .map(match -> new Case(match.group(1).strip(), match.group(2)));
  }

  /** The rows of a query as an outcome. Numbers are shown by value, to twelve digits. */
  public static String outcome(Query query, Iterable<Tuple> rows) {
    Seq<Tuple> listed =
        query instanceof Query.Sort ? Vector.ofAll(rows) : Vector.ofAll(rows).sorted();
    return listed.isEmpty()
        ? "no rows"
        : listed
            .map(
                row ->
                    Vector.tabulate(row.arity(), i -> shown(Value.at(row, i)))
                        .mkString("(", ", ", ")"))
            .mkString(" ");
  }

  private static String shown(Value value) {
    if (value instanceof Value.Numeric number && value.type() != SqlType.INTEGER) {
      return number.exact().round(new MathContext(12)).stripTrailingZeros().toPlainString();
    }
    return value instanceof Value.Text ? "'" + value + "'" : value.toString();
  }

  @Override
  public String toString() {
    return dialect + "/" + file.getFileName();
  }
}
