package dev.tertium.calcite.internal.run;

import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.calcite.plan.RelOptRule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Reads queries, and prints a result line for each step of Calcite's rules on them. */
@CommandLine.Command(
    name = "calcite-audit/run",
    description =
        "Puts queries through each of Calcite's CoreRules, alone and in chains of two, and checks each step.")
public final class AuditCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "QUERIES.jsonl",
      description = "Lines with \"schema\", \"left\" and perhaps \"right\"; - for standard input.")
  private @Nullable Path file;

  @CommandLine.Option(
      names = "--generate",
      paramLabel = "N",
      description = "Also audit N random queries.")
  private int generated;

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of the first random query.")
  private long seed;

  @CommandLine.Option(
      names = "--depth",
      paramLabel = "N",
      description = "Rules in a chain (default: 2).")
  private int depth = 2;

  @CommandLine.Option(
      names = "--rules",
      split = ",",
      paramLabel = "NAME",
      description = "Only these constants of CoreRules.")
  private List<String> names = new ArrayList<>();

  @CommandLine.Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Time.class,
      description = "The time for one step, as 500ms or 2s (default: 2s).")
  private Duration timeout = Duration.ofSeconds(2);

  @CommandLine.Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Queries at once (default: the number of cores).")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final CommandLine commandLine = new CommandLine(this);

  static final class Time implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("[1-9]\\d{0,8}(ms|s)?")) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is no time such as 500ms or 2s");
      }
      long count = Long.parseLong(text.replaceAll("\\D", ""));
      return text.endsWith("ms") ? Duration.ofMillis(count) : Duration.ofSeconds(count);
    }
  }

  private AuditCommand() {}

  public static void main(String[] arguments) {
    System.exit(
        run(
            new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  /** Gives the exit code: 0 if the input could be read, whatever the verdicts. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return new AuditCommand().commandLine.setOut(out).setErr(err).execute(arguments);
  }

  @Override
  public Integer call() {
    if (file == null && generated <= 0) {
      throw misuse("Give a file of queries, or --generate N");
    }
    if (depth < 1 || depth > 9 || jobs < 1 || jobs > 1024) {
      throw misuse("--depth must be from 1 to 9, and --jobs from 1 to 1024");
    }
    Seq<RelOptRule> rules =
        Vector.ofAll(names)
            .distinct()
            .map(
                name ->
                    AuditedRules.ALL
                        .get(name)
                        .getOrElseThrow(() -> misuse("CoreRules has no rule " + name)))
            .orElse(AuditedRules.ALL.values());
    Audit audit = new Audit(Vector.fill(depth, rules), timeout);
    try (BufferedReader lines = open();
        Reports reports = new Reports(jobs, commandLine.getOut(), commandLine.getErr())) {
      Iterator.ofAll(lines.lines().iterator())
          .zipWithIndex(
              (line, i) ->
                  Input.read(line, i + 1)
                      .peekLeft(
                          fault ->
                              reports.add(
                                  "", () -> Audit.Report.skipped("line " + (i + 1), fault))))
          .flatMap(inputs -> inputs.getOrElse(Vector.empty()))
          .forEach(input -> reports.add(input.id(), () -> audit.of(input)));
      Iterator.range(0, generated)
          .map(i -> Input.generated(seed + i))
          .forEach(input -> reports.add(input.id(), () -> audit.of(input)));
      return CommandLine.ExitCode.OK;
    } catch (IOException | UncheckedIOException e) {
      String cause = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
      commandLine.getErr().println("error: cannot read " + file + ": " + cause);
      return CommandLine.ExitCode.USAGE;
    }
  }

  /** Bytes that are not UTF-8 spoil only their own line. */
  private BufferedReader open() throws IOException {
    InputStream bytes =
        file == null
            ? InputStream.nullInputStream()
            : file.toString().equals("-") ? System.in : Files.newInputStream(file);
    return new BufferedReader(new InputStreamReader(bytes, StandardCharsets.UTF_8));
  }

  private CommandLine.ParameterException misuse(String message) {
    return new CommandLine.ParameterException(commandLine, message);
  }
}
