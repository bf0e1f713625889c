package dev.tertium.workbench.console;

import dev.tertium.sql.schema.Warning;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * A command's surroundings. Commands use no others, so that tests can run them in process.
 *
 * @param in standard input
 * @param out standard output, which is buffered: flush it where somebody may be waiting
 * @param err standard error
 * @param directory the folder against which file names are resolved
 * @param audience who is at the other end
 */
public record Console(
    InputStream in, PrintWriter out, PrintWriter err, Path directory, Audience audience) {
  /** Who is at the other end of the streams. */
  public enum Audience {
    /** A person at a terminal, who may be prompted and shown progress. */
    PERSON,
    /** A pipe or a file. */
    PROGRAM
  }

  /** The process's own streams, in UTF-8 whatever the locale. */
  @SuppressWarnings("SystemConsoleNull") // It is null for a pipe on the Java that we require.
  public static Console system() {
    return new Console(
        System.in,
        new PrintWriter(writer(FileDescriptor.out)),
        new PrintWriter(writer(FileDescriptor.err), true),
        Path.of(""),
        System.console() == null ? Audience.PROGRAM : Audience.PERSON);
  }

  private static BufferedWriter writer(FileDescriptor stream) {
    return new BufferedWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
  }

  /** Prints each warning on a line of standard error. */
  public void warn(Iterable<Warning> warnings) {
    warnings.forEach(warning -> err.println("warning: " + TextTable.escaped(warning.message())));
  }
}
