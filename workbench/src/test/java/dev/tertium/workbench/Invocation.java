package dev.tertium.workbench;

import dev.tertium.workbench.console.Console;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** One run of the command line, in process, from the root of the checkout. */
public record Invocation(int exit, String out, String err) {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  public static Invocation of(String... arguments) {
    return fed("", arguments);
  }

  public static Invocation fed(String input, String... arguments) {
    return in(ROOT, input, arguments);
  }

  public static Invocation in(Path directory, String input, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            directory,
            Console.Audience.PROGRAM);
    return new Invocation(Tertium.run(console, arguments), out.toString(), err.toString());
  }
}
