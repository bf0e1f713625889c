package dev.tertium.benchmarks;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.control.Either;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database that Tertium is measured beside, in memory and in the same process. */
enum Peer {
  /** It would otherwise answer a repeated query from its last result. */
  H2("H2", "jdbc:h2:mem:;OPTIMIZE_REUSE_RESULTS=FALSE"),
  SQLITE("sqlite-jdbc", "jdbc:sqlite::memory:");

  /** A peer that takes longer over one statement has not answered. */
  static final int SECONDS = 1;

  private final String title;
  private final String url;

  Peer(String title, String url) {
    this.title = title;
    this.url = url;
  }

  String title() {
    return title;
  }

  /** A new, empty database. */
  Connection connect() throws SQLException {
    return DriverManager.getConnection(url);
  }

  /** A new database on which a script has run. */
  Connection connect(String script) throws SQLException {
    Connection connection = connect();
    try (java.sql.Statement statement = connection.createStatement()) {
      for (String sql : script.split(";", -1)) {
        statement.execute(sql);
      }
    }
    return connection;
  }

  /** Runs some SQL, and gives its rows or its error. */
  static Either<Diagnostic, List<Tuple>> execute(Connection connection, String sql) {
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(SECONDS);
      return Either.right(statement.execute(sql) ? rows(statement.getResultSet()) : List.of());
    } catch (SQLException | EvaluationException e) {
      return Either.left(Diagnostic.of(Diagnostic.Kind.FAILED, e.toString()));
    }
  }

  /** Reads and closes a result. */
  static List<Tuple> rows(ResultSet result) throws SQLException {
    try (result) {
      List<Tuple> rows = new ArrayList<>();
      Value[] values = new Value[result.getMetaData().getColumnCount()];
      while (result.next()) {
        for (int i = 0; i < values.length; i++) {
          values[i] = value(result.getObject(i + 1));
        }
        rows.add(Tuple.of(values));
      }
      return rows;
    }
  }

  private static Value value(@Nullable Object object) {
    if (object == null) {
      return Value.NULL;
    }
    if (object instanceof Boolean truth) {
      return Value.of(truth);
    }
    if (object instanceof Integer || object instanceof Long) {
      return Value.of(((Number) object).longValue());
    }
    return object instanceof Number number
        ? Value.of(number.doubleValue())
        : Value.of(object.toString());
  }
}
