package dev.tertium.engines;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Comparator;
import java.util.stream.Stream;

/** Starts private servers on loopback, which stop when the JVM does. Each gives its JDBC URL. */
final class Servers {
  private static final String LOOPBACK = "127.0.0.1";

  private Servers() {}

  static String postgres() throws IOException {
    EmbeddedPostgres server =
        EmbeddedPostgres.builder()
            .setLocaleConfig("locale", "C")
            .setLocaleConfig(
                "lc-ctype", System.getProperty("os.name").equals("Linux") ? "C.UTF-8" : "C")
            .setServerConfig("listen_addresses", LOOPBACK)
            .setServerConfig("jit", "off")
            .setServerConfig("statement_timeout", "60s")
            .setServerConfig("log_min_messages", "fatal")
            .start();
    return "jdbc:postgresql://%s:%d/postgres?user=postgres&preferQueryMode=simple"
        .formatted(LOOPBACK, server.getPort());
  }

  static String mysql() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("tertium-mysql");
    Seq<String> command =
        command("mysqld", folder).appendAll(Vector.of("--skip-log-bin", "--innodb-doublewrite=0"));
    start(command.append("--initialize-insecure"), folder).waitFor();
    return serve(command.append("--mysqlx=OFF"), folder);
  }

  static String mariaDb() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("tertium-mariadb");
    start(
            Vector.of(
                "mariadb-install-db",
                "--no-defaults",
                "--force",
                "--datadir=" + folder.resolve("data"),
                "--innodb-log-file-size=8M"),
            folder)
        .waitFor();
    return serve(
        command("mariadbd", folder)
            .appendAll(Vector.of("--skip-grant-tables", "--innodb-log-file-size=8M")),
        folder);
  }

  private static Seq<String> command(String program, Path folder) {
    return Vector.of(
        System.getProperty("tertium." + program, program),
        "--no-defaults",
        "--user=" + System.getProperty("user.name"),
        "--datadir=" + folder.resolve("data"),
        "--socket=" + folder.resolve("socket"),
        "--secure-file-priv=" + folder,
        "--bind-address=" + LOOPBACK,
        "--lower-case-table-names=1",
        "--performance-schema=OFF",
        "--innodb-file-per-table=0",
        "--innodb-flush-log-at-trx-commit=0");
  }

  private static String serve(Seq<String> command, Path folder)
      throws IOException, InterruptedException {
    int port = freePort();
    Process server = start(command.append("--port=" + port), folder);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, folder)));
    String url =
        "jdbc:mariadb://%s:%d/?user=root&tinyInt1isBit=false&yearIsDateType=false"
            .formatted(LOOPBACK, port);
    for (int tries = 0; tries < 1200 && server.isAlive(); tries++) {
      if (Try.run(() -> DriverManager.getConnection(url).close()).isSuccess()) {
        return url;
      }
      Thread.sleep(100);
    }
    throw new IOException(
        command.head() + " did not start:\n" + Files.readString(folder.resolve("log")));
  }

  private static Process start(Seq<String> command, Path folder) throws IOException {
    return new ProcessBuilder(command.asJava())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
        .start();
  }

  private static void stop(Process server, Path folder) {
    server.destroyForcibly().onExit().join();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
