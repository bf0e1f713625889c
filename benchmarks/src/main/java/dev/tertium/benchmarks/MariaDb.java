package dev.tertium.benchmarks;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A MariaDB server of this process's own, in a temporary folder and on the loopback address. */
final class MariaDb implements AutoCloseable {
  static final Path PROGRAM = Path.of(System.getProperty("tertium.mariadbd", "/usr/sbin/mariadbd"));

  private static final String COLLATION = "utf8mb4_general_nopad_ci";
  private static final int ATTEMPTS = 300;

  private final Path folder;
  private final Process server;
  private final Connection connection;

  MariaDb() throws IOException, InterruptedException, SQLException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    folder = Files.createTempDirectory("tertium-mariadb");
    server =
        new ProcessBuilder(
                PROGRAM.toString(),
                "--no-defaults",
                "--datadir=" + folder,
                "--socket=" + folder.resolve("socket"),
                "--user=" + System.getProperty("user.name"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--skip-grant-tables",
                "--lower-case-table-names=1",
                "--innodb-log-file-size=8M",
                "--innodb-flush-log-at-trx-commit=0",
                "--max-statement-time=5",
                "--character-set-server=utf8mb4",
                "--collation-server=" + COLLATION)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    connection = connect(port);
    execute(
        "SET NAMES utf8mb4 COLLATE "
            + COLLATION
            + "; SET sql_mode = 'STRICT_ALL_TABLES,IGNORE_SPACE'");
  }

  /** Starts afresh with the tables of a script. */
  void create(String schema) throws SQLException {
    execute(
        "ROLLBACK; DROP DATABASE IF EXISTS compared; CREATE DATABASE compared; USE compared;"
            + schema);
  }

  /** Puts the rows of a script in place of the earlier ones. */
  void load(String inserts) throws SQLException {
    execute("ROLLBACK; BEGIN;" + inserts.strip());
  }

  /** The rows of a query, as texts; or the server's complaint. */
  Either<String, Seq<Seq<Option<String>>>> rows(String query) {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      Seq<Seq<Option<String>>> rows = Vector.empty();
      while (result.next()) {
        Seq<Option<String>> row = Vector.empty();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row = row.append(Option.of(result.getString(i)));
        }
        rows = rows.append(row);
      }
      return Either.right(rows);
    } catch (SQLException e) {
      return Either.left(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() throws IOException {
    server.destroy();
    server.onExit().join();
    try (java.util.stream.Stream<Path> files = Files.walk(folder)) {
      for (Path file : Vector.ofAll(files).reverse()) {
        Files.delete(file);
      }
    }
  }

  private void execute(String script) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(script);
    }
  }

  private Connection connect(int port) throws SQLException, InterruptedException, IOException {
    System.setProperty("mariadb.logging.disable", "true");
    for (int attempt = 0; ; attempt++) {
      try {
        return DriverManager.getConnection(
            "jdbc:mariadb://127.0.0.1:"
                + port
                + "/?user=root&allowMultiQueries=true&tinyInt1isBit=false");
      } catch (SQLException notYet) {
        if (attempt == ATTEMPTS || !server.isAlive()) {
          String log = Files.readString(folder.resolve("log"));
          close();
          throw new SQLException("MariaDB did not start:\n" + log, notYet);
        }
        Thread.sleep(100);
      }
    }
  }
}
