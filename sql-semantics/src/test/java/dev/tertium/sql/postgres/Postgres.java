package dev.tertium.sql.postgres;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.util.PGInterval;

/** A real PostgreSQL on loopback, started on first use and stopped when the tests end. */
public final class Postgres {
  private static final Lazy<Postgres> SHARED = Lazy.of(Postgres::start);

  private final Connection connection;

  /** The columns and rows of a result. */
  public record Answer(Seq<String> names, Seq<SqlType> types, Seq<Tuple> rows) {}

  private Postgres(Connection connection) {
    this.connection = connection;
  }

  /** The server, with nothing in it but what a script makes. */
  public static Postgres with(String script) {
    Postgres server = SHARED.get();
    server
        .run("DISCARD TEMP;\n" + script)
        .peekLeft(
            error -> {
              throw new AssertionError("PostgreSQL refuses\n" + script + error);
            });
    return server;
  }

  /** The result of a statement, or the SQLSTATE and message of its error. */
  public Either<String, Answer> run(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      return Either.right(
          statement.execute(sql)
              ? answer(statement.getResultSet())
              : new Answer(Vector.empty(), Vector.empty(), Vector.empty()));
    } catch (SQLException e) {
      return Either.left(e.getSQLState() + " " + e.getMessage());
    }
  }

  private static Postgres start() {
    try {
      EmbeddedPostgres server =
          EmbeddedPostgres.builder()
              .setLocaleConfig("locale", "C")
              .setServerConfig("listen_addresses", "127.0.0.1")
              .setServerConfig("search_path", "pg_temp")
              .setServerConfig("jit", "off")
              .setServerConfig("statement_timeout", "60s")
              .setServerConfig("log_min_messages", "fatal")
              .start();
      return new Postgres(server.getPostgresDatabase().getConnection());
    } catch (IOException | SQLException e) {
      throw new IllegalStateException("PostgreSQL did not start", e);
    }
  }

  private static Answer answer(ResultSet result) throws SQLException {
    Seq<String> names = Vector.empty();
    Seq<SqlType> types = Vector.empty();
    for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
      names = names.append(result.getMetaData().getColumnLabel(i));
      types = types.append(type(result.getMetaData().getColumnTypeName(i)));
    }
    List<Tuple> rows = new ArrayList<>();
    while (result.next()) {
      Value[] row = new Value[types.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = result.getObject(i + 1) == null ? Value.NULL : value(result, i + 1, types.get(i));
      }
      rows.add(Tuple.of(row));
    }
    return new Answer(names, types, Vector.ofAll(rows));
  }

  private static SqlType type(String name) {
    return switch (name) {
      case "bool" -> SqlType.BOOLEAN;
      case "int2", "int4", "int8" -> SqlType.INTEGER;
      case "numeric" -> SqlType.DECIMAL;
      case "float4", "float8" -> SqlType.FLOAT;
      case "date" -> SqlType.DATE;
      case "timestamp", "timestamptz" -> SqlType.TIMESTAMP;
      case "interval" -> SqlType.INTERVAL;
      default -> SqlType.TEXT;
    };
  }

  private static Value value(ResultSet result, int column, SqlType type) throws SQLException {
    return switch (type) {
      case BOOLEAN -> Value.of(result.getBoolean(column));
      case INTEGER -> Value.of(result.getLong(column));
      case DECIMAL -> Value.of(result.getBigDecimal(column));
      case FLOAT -> Value.of(result.getDouble(column));
      case TEXT, UNKNOWN -> Value.of(result.getString(column));
      case DATE -> Value.of(result.getObject(column, LocalDate.class));
      case TIMESTAMP -> Value.of(result.getTimestamp(column).toLocalDateTime());
      case INTERVAL -> {
        PGInterval span = (PGInterval) result.getObject(column);
        yield new Value.Interval(
            12L * span.getYears() + span.getMonths(),
            Duration.ofDays(span.getDays())
                .plusHours(span.getHours())
                .plusMinutes(span.getMinutes())
                .plus(Math.round(span.getSeconds() * 1e6), ChronoUnit.MICROS));
      }
    };
  }
}
