package dev.tertium.engines;

import dev.tertium.sql.Dialect;
import io.vavr.CheckedFunction0;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Locale;

/** A real engine. Its server starts on first use, and stops when the tests end. */
enum Engine {
  POSTGRES(
      Servers::postgres,
      "SET TIME ZONE 'UTC'",
      """
      DO $$ DECLARE s text; BEGIN
        FOR s IN SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_|^information_schema'
        LOOP EXECUTE format('DROP SCHEMA %I CASCADE', s); END LOOP;
      END $$""",
      "CREATE SCHEMA public"),
  MYSQL(Servers::mysql, mySqlSetup("utf8mb4_0900_ai_ci")),
  MARIADB(Servers::mariaDb, mySqlSetup("utf8mb4_general_ci")),
  SQLITE(() -> "jdbc:sqlite::memory:", "PRAGMA foreign_keys = ON");

  private final Lazy<String> url;
  private final Seq<String> setup;

  Engine(CheckedFunction0<String> start, String... setup) {
    this.url = Lazy.of(start.unchecked());
    this.setup = Vector.of(setup);
  }

  /** The engines that the property {@code tertium.engines} names. */
  static Seq<Engine> selected() {
    return Vector.of(System.getProperty("tertium.engines", "postgres,sqlite").split(","))
        .map(name -> valueOf(name.toUpperCase(Locale.ROOT)));
  }

  /** The dialect that models this engine. */
  Dialect dialect() {
    return Dialect.named(name()).getOrElse(Dialect.MYSQL);
  }

  /** The statement that sets how it plans subqueries, which should change no result. */
  Option<String> optimising(boolean on) {
    return Option.when(
        this == MYSQL || this == MARIADB,
        "SET optimizer_switch = "
            + (on
                ? "DEFAULT"
                : "'materialization=off,semijoin=off"
                    + (this == MARIADB ? ",subquery_cache=off,exists_to_in=off'" : "'")));
  }

  /** Empties the engine's one database and connects to it. Close one before opening the next. */
  EngineSession open() {
    Connection connection = Try.of(() -> DriverManager.getConnection(url.get())).get();
    EngineSession session = new EngineSession(connection);
    setup.forEach(session::require);
    return session;
  }

  private static String[] mySqlSetup(String collation) {
    return new String[] {
      "SET NAMES utf8mb4 COLLATE " + collation,
      "SET time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,IGNORE_SPACE'",
      "DROP DATABASE IF EXISTS tertium",
      "CREATE DATABASE tertium COLLATE " + collation,
      "USE tertium"
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
