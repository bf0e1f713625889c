package dev.tertium.workbench;

import dev.tertium.coursework.assignment.AssignmentFile;
import dev.tertium.sql.Source;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.DialectOption;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.TimeoutOption;
import dev.tertium.workbench.input.SchemaOption;
import dev.tertium.workbench.playground.Playground;
import dev.tertium.workbench.playground.ServerLimits;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serve the playground, on loopback unless told otherwise.")
final class ServeCommand extends Subcommand {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port: 8080 by default, 0 for any that is free.")
  private int port = 8080;

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description = "The address to listen on: 127.0.0.1 by default.")
  private String listen = "127.0.0.1";

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A further name or address by which browsers reach this machine.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--assignment",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Offer the questions of these assignments. Their model answers stay on the server.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private SchemaOption schema = new SchemaOption();
  @Mixin private DialectOption dialect = new DialectOption();
  @Mixin private TimeoutOption timeout = new TimeoutOption();

  ServeCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() throws InterruptedException {
    if (port < 0 || port > 65_535) {
      throw InputException.invalid("there is no port " + port, "take one from 0 to 65535");
    }
    Source tables = schema.read(inputs);
    Seq<AssignmentFile> files =
        Vector.ofAll(assignments)
            .map(name -> new AssignmentFile(inputs.file(name), tables, dialect.get()));
    files.forEach(file -> file.read(inputs::warn).getOrElseThrow(InputException::new));
    try (Playground playground =
        Playground.start(
            new InetSocketAddress(listen, port),
            Vector.ofAll(hosts).append(listen),
            ServerLimits.of(timeout.get()),
            files)) {
      print("The playground is at " + playground.address() + " (Ctrl-C stops it).");
      new CountDownLatch(1).await();
    } catch (IOException e) {
      throw InputException.invalid(
          "cannot listen on " + listen + ":" + port + ": " + e.getMessage(),
          "try another --port or --listen");
    }
    return Exit.OK;
  }
}
