package dev.tertium.workbench;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.input.TextFiles;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.input.SchemaOption;
import dev.tertium.workbench.verdict.CheckOptions;
import dev.tertium.workbench.verdict.GradeSheet;
import dev.tertium.workbench.verdict.Jobs;
import dev.tertium.workbench.verdict.JobsOption;
import dev.tertium.workbench.verdict.ProgressLine;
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
import org.apache.commons.csv.CSVPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "grade", description = "Check each answer in a folder against a reference answer.")
final class GradeCommand extends Subcommand {
  private static final int LARGEST_ANSWER = 1 << 20;

  @Mixin private SchemaOption schema = new SchemaOption();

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
    super(console);
  }

  @Override
  Exit run() {
    Checker checker = options.checker();
    Sql sql = Sql.of(options.dialect()).withOpaqueParts();
    Source tables = schema.read(inputs);
    Source model = inputs.sql(reference, "reference");
    sql.schema(tables)
        .map(declared -> sql.completed(declared, Vector.of(model)))
        .peek(known -> console.warn(known.warnings()))
        .flatMap(known -> sql.statement(known, model))
        .getOrElseThrow(InputException::new);
    Path root = console.directory().resolve(folder);
    if (!Files.isDirectory(root)) {
      throw InputException.invalid("no folder " + folder, "name the folder that holds the answers");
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
                                  answer -> checker.check(tables, model, answer)));
                });
    if (work.isEmpty()) {
      throw InputException.invalid(
          "no answers in " + folder, "put one file there for each student");
    }
    GradeSheet.table(grade(work, jobs.get())).forEach(console.out()::println);
    return Exit.OK;
  }

  private Seq<ResultLine> grade(Seq<Jobs.Job> work, int threads) {
    List<ResultLine> results = new ArrayList<>();
    try (Writer file = csv.isEmpty() ? Writer.nullWriter() : Files.newBufferedWriter(sheet());
        CSVPrinter sheet = GradeSheet.csv(file);
        ProgressLine progress = new ProgressLine(console, "Grading", work.size())) {
      Jobs.runAll(
          work,
          threads,
          options.timeout(),
          line -> {
            progress.step(() -> record(sheet, line));
            return results.add(line);
          });
    } catch (IOException | UncheckedIOException e) {
      throw InputException.invalid(
          "cannot write " + csv,
          "check that its folder exists and has room, and that you may write there");
    }
    return Vector.ofAll(results);
  }

  /** A slip of the hand must not cost the reference answer, or a student's. */
  private Path sheet() {
    Path path = console.directory().resolve(csv);
    if (Files.isRegularFile(path) && !csv.toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw InputException.invalid(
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
        Vector.of(csv, schema.argument(), reference)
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
    return TextFiles.read(name, file, warning -> console.warn(Vector.of(warning)));
  }
}
