package dev.tertium.workbench;

import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.Refusal;
import dev.tertium.workbench.input.Inputs;
import dev.tertium.workbench.verdict.CheckOptions;
import dev.tertium.workbench.verdict.GradeSheet;
import dev.tertium.workbench.verdict.Jobs;
import dev.tertium.workbench.verdict.JobsOption;
import dev.tertium.workbench.verdict.Progress;
import dev.tertium.workbench.verdict.ResultLine;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Try;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.csv.CSVPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tertium grade}. */
@Command(name = "grade", description = "Check each answer in a folder against a reference answer.")
final class GradeCommand implements Callable<Integer> {
  private static final int LARGEST_ANSWER = 1 << 20;

  private final Console console;

  @Option(names = "--schema", paramLabel = "SQL", description = "The CREATE TABLE statements.")
  private String schema = "";

  @Parameters(index = "0", paramLabel = "REFERENCE", description = "The right answer.")
  private String reference = "";

  @Parameters(
      index = "1",
      paramLabel = "FOLDER",
      description =
          "One answer in each file, here or in folders below. Hidden files are passed over.")
  private String folder = "";

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Also write each verdict and counterexample to this file.")
  private String csv = "";

  @Mixin private CheckOptions options = new CheckOptions();
  @Mixin private JobsOption jobs = new JobsOption();

  GradeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Inputs inputs = new Inputs(console);
    Sql sql = Sql.of(options.dialect());
    Source tables = schema.isEmpty() ? Source.of("") : inputs.sql(schema, "schema");
    Source model = inputs.sql(reference, "reference");
    sql.schema(tables)
        .map(declared -> sql.completed(declared, Vector.of(model)))
        .peek(known -> console.warn(known.warnings()))
        .flatMap(known -> sql.statement(known, model))
        .getOrElseThrow(Refusal::new);
    Path root = console.directory().resolve(folder);
    if (!Files.isDirectory(root)) {
      throw Refusal.invalid("no folder " + folder, "name the folder that holds the answers");
    }
    Seq<Jobs.Job> work =
        answers(root)
            .map(
                file -> {
                  String name = root.relativize(file).toString();
                  return new Jobs.Job(
                      name,
                      () ->
                          read(file, name)
                              .fold(
                                  Verdict.Invalid::new,
                                  answer -> options.checker().check(tables, model, answer)));
                });
    if (work.isEmpty()) {
      throw Refusal.invalid("no answers in " + folder, "put one file there for each student");
    }
    GradeSheet.table(grade(work, jobs.get())).forEach(console.out()::println);
    return Exit.OK.code();
  }

  private Seq<ResultLine> grade(Seq<Jobs.Job> work, int threads) {
    List<ResultLine> results = new ArrayList<>();
    try (Writer file = csv.isEmpty() ? Writer.nullWriter() : Files.newBufferedWriter(sheet());
        CSVPrinter sheet = GradeSheet.csv(file);
        Progress progress = new Progress(console, "Grading", work.size())) {
      Jobs.runAll(
          work,
          threads,
          options.timeout(),
          line -> {
            progress.step(() -> record(sheet, line));
            return results.add(line);
          });
    } catch (IOException | UncheckedIOException e) {
      throw Refusal.invalid(
          "cannot write " + csv,
          "check that its folder exists and has room, and that you may write there");
    }
    return Vector.ofAll(results);
  }

  /** A slip of the hand must not cost the reference answer, or a student's. */
  private Path sheet() {
    Path path = console.directory().resolve(csv);
    if (Files.isRegularFile(path) && !csv.toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw Refusal.invalid(
          csv + " exists, and is not a CSV file", "give a name that ends in .csv");
    }
    return path;
  }

  private static void record(CSVPrinter sheet, ResultLine line) {
    try {
      sheet.printRecord(GradeSheet.cells(line));
      sheet.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The files below a folder, by name. A folder that cannot be listed counts as one bad answer. */
  private Seq<Path> answers(Path directory) {
    Seq<Path> given =
        Vector.of(csv, schema, reference)
            .flatMap(
                name ->
                    Try.of(() -> console.directory().resolve(name).toAbsolutePath().normalize()));
    try (java.util.stream.Stream<Path> entries = Files.list(directory)) {
      return Vector.ofAll(entries.sorted())
          .filter(
              entry ->
                  !String.valueOf(entry.getFileName()).startsWith(".")
                      && !given.contains(entry.toAbsolutePath().normalize()))
          .flatMap(
              entry ->
                  Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                      ? answers(entry)
                      : Vector.of(entry));
    } catch (IOException e) {
      return Vector.of(directory);
    }
  }

  /** A link is not followed, since it could lead to the reference answer or to a private file. */
  private Either<Diagnostic, Source> read(Path file, String name) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        || file.toFile().length() > LARGEST_ANSWER) {
      return Either.left(
          Diagnostic.of(Diagnostic.Kind.INVALID, "not a plain file of at most 1 MB"));
    }
    try {
      return Either.right(
          new Source(name, new Inputs(console).file(file.toAbsolutePath().toString()).text()));
    } catch (Refusal unreadable) {
      return Either.left(unreadable.diagnostic());
    }
  }
}
