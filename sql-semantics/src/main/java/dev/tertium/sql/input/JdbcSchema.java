package dev.tertium.sql.input;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the definitions of a running PostgreSQL, MySQL, MariaDB or SQLite database. */
public final class JdbcSchema {
  private JdbcSchema() {}

  /**
   * The script that would create the connection's current database, for {@link Sql#schema} or a
   * checker of the engine's dialect. Only the system catalogue is read, and the connection stays
   * open.
   */
  public static Either<Diagnostic, Source> read(Connection connection) {
    try {
      String engine = connection.getMetaData().getDatabaseProductName();
      try (InputStream queries =
          JdbcSchema.class.getResourceAsStream(
              engine.toLowerCase(Locale.ROOT).replace("mariadb", "mysql") + ".sql")) {
        if (queries == null) {
          return Either.left(
              Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, "the catalogue of " + engine)
                  .hinting("give its CREATE statements instead"));
        }
        StringBuilder script = new StringBuilder();
        for (String query :
            new String(queries.readAllBytes(), StandardCharsets.UTF_8).split(";\\R", 0)) {
          statements(connection, query)
              .forEach(statement -> script.append(statement).append("\n;\n"));
        }
        return Either.right(new Source("<" + engine + ">", script.toString()));
      }
    } catch (SQLException | IOException e) {
      return Either.left(
          Diagnostic.of(
              Diagnostic.Kind.FAILED, "cannot read the database's definitions: " + e.getMessage()));
    }
  }

  /** A query gives statements in its one column, or SHOW statements that give them. */
  private static List<String> statements(Connection connection, String query) throws SQLException {
    List<String> texts = new ArrayList<>();
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      try (ResultSet rows = statement.executeQuery(query)) {
        while (rows.next()) {
          texts.add(rows.getString(query.startsWith("SHOW") ? 2 : 1));
        }
      }
    }
    List<String> statements = new ArrayList<>();
    for (String text : texts) {
      statements.addAll(text.startsWith("SHOW") ? statements(connection, text) : List.of(text));
    }
    return statements;
  }
}
