package dev.tertium.engines;

import io.vavr.control.Either;
import io.vavr.control.Try;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** A connection to a real engine. */
record EngineSession(Connection connection) implements AutoCloseable {
  /** The rows of one statement, none if it is not a query; or the engine's SQLSTATE and message. */
  Either<String, Rows> run(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      return Either.right(statement.execute(sql) ? Rows.of(statement.getResultSet()) : Rows.NONE);
    } catch (SQLException e) {
      return Either.left(
          e.getSQLState() + " " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  /** The rows of a statement that must succeed. */
  Rows require(String sql) {
    return run(sql).getOrElseThrow(error -> new AssertionError(sql + "\n" + error));
  }

  @Override
  public void close() {
    Try.run(connection::close).get();
  }
}
