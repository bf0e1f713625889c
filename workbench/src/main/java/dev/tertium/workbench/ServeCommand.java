package dev.tertium.workbench;

import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.TimeoutOption;
import dev.tertium.workbench.playground.Playground;
import dev.tertium.workbench.playground.ServerLimits;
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

  @Mixin private TimeoutOption timeout = new TimeoutOption();

  ServeCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() throws InterruptedException {
    if (port < 0 || port > 65_535) {
      throw InputException.invalid("there is no port " + port, "take one from 0 to 65535");
    }
    try (Playground playground =
        Playground.start(
            new InetSocketAddress(listen, port),
            Vector.ofAll(hosts).append(listen),
            ServerLimits.of(timeout.get()))) {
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
