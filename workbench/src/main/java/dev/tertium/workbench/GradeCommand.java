package dev.tertium.workbench;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.marking.MarkedClass;
import dev.tertium.coursework.marking.Marker;
import dev.tertium.coursework.report.Pages;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.coursework.submission.Submissions;
import dev.tertium.equivalence.Verdict;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.input.SchemaOption;
import dev.tertium.workbench.verdict.CheckOptions;
import dev.tertium.workbench.verdict.GradeSheet;
import dev.tertium.workbench.verdict.Jobs;
import dev.tertium.workbench.verdict.JobsOption;
import dev.tertium.workbench.verdict.ProgressLine;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "grade",
    description = "Mark the answers of a class, with feedback and proved hints.")
final class GradeCommand extends Subcommand {
  @Mixin private SchemaOption schema = new SchemaOption();

  @Parameters(
      index = "0",
      paramLabel = "KEY",
      description = "An assignment, model answers headed -- Q1, -- Q2, or one model answer.")
  private String key = "";

  @Parameters(
      index = "1",
      paramLabel = "SUBMISSIONS",
      description =
          "A folder, a zip archive as Moodle or Canvas exports it, or a CSV file of responses.")
  private String submissions = "";

  @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each answer.")
  private String csv = "";

  @Option(
      names = "--gradebook",
      paramLabel = "FILE",
      description = "Write a row of points for each student.")
  private String gradebook = "";

  @Option(
      names = "--feedback",
      paramLabel = "FOLDER",
      description = "Write a page for each student.")
  private String feedback = "";

  @Option(
      names = "--review",
      paramLabel = "FILE",
      description = "Write a page with the answers in groups, and those that are set aside.")
  private String review = "";

  @Mixin private CheckOptions options = new CheckOptions();
  @Mixin private JobsOption jobs = new JobsOption();

  GradeCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Marker marker = new Marker(options.marking());
    Assignment assignment = inputs.assignment(key, schema.read(inputs), options.dialect());
    if (!Files.exists(path(submissions))) {
      throw InputException.invalid(
          "no folder " + submissions,
          "name the folder, zip archive or CSV file that holds the answers");
    }
    requireWritable();
    Seq<Path> others =
        Vector.of(key, schema.argument(), csv, gradebook, feedback, review)
            .flatMap(this::possiblePath);
    Seq<Answer> answers =
        new Submissions(assignment, inputs::warn)
            .read(submissions, path(submissions), others::contains)
            .getOrElseThrow(InputException::new);
    if (answers.isEmpty()) {
      throw InputException.invalid(
          "no answers in " + submissions, "put a file or a row there for each student");
    }
    MarkedClass marked = new MarkedClass(assignment, marks(answers, marker));
    print(GradeSheet.table(marked));
    write(csv, () -> GradeSheet.answers(marked));
    write(gradebook, () -> GradeSheet.gradebook(marked));
    write(review, () -> Pages.review(marked));
    if (!feedback.isEmpty()) {
      Pages.fileNames(marked)
          .forEach(
              (student, file) ->
                  write(feedback + "/" + file, () -> Pages.feedback(marked, student)));
    }
    return Exit.OK;
  }

  /** An answer whose job fails or overruns is set aside. */
  private Seq<Mark> marks(Seq<Answer> answers, Marker marker) {
    java.util.Map<Integer, Mark> finished = new ConcurrentHashMap<>();
    List<Mark> marks = new ArrayList<>();
    Seq<Jobs.Job> work =
        answers.zipWithIndex(
            (answer, i) ->
                new Jobs.Job(
                    answer.file(),
                    () -> {
                      Mark mark = marker.mark(answer);
                      finished.put(i, mark);
                      return mark.verdict();
                    }));
    try (ProgressLine progress = new ProgressLine(console, "Grading", work.size())) {
      Jobs.runAll(
          work,
          jobs.get(),
          marker.timeLimit(),
          line -> {
            progress.step(() -> {});
            Mark mark = finished.get(marks.size());
            return marks.add(
                mark != null
                    ? mark
                    : Mark.setAside(
                        answers.get(marks.size()), ((Verdict.Unknown) line.verdict()).search()));
          });
    }
    return Vector.ofAll(marks);
  }

  /**
   * A slip of the hand must cost neither the key nor an answer, and should show before the work.
   */
  private void requireWritable() {
    Seq<String> files = Vector.of(csv, gradebook, review).reject(String::isEmpty);
    for (String file : files) {
      String ending = file.equals(review) ? ".html" : ".csv";
      if (files
              .appendAll(Vector.of(key, submissions))
              .flatMap(this::possiblePath)
              .count(path(file)::equals)
          > 1) {
        throw InputException.invalid(file + " is named twice", "write to a file of its own");
      }
      if (Files.isRegularFile(path(file)) && !file.toLowerCase(Locale.ROOT).endsWith(ending)) {
        throw InputException.invalid(
            file + " exists, and is not " + (file.equals(review) ? "a page" : "a CSV file"),
            "give a name that ends in " + ending);
      }
      if (Files.isDirectory(path(file)) || !Files.isDirectory(path(file + "/.."))) {
        throw unwritable(file);
      }
    }
    if (!feedback.isEmpty()) {
      if (path(feedback).equals(path(submissions))) {
        throw InputException.invalid(
            feedback + " holds the submissions", "give the feedback a folder of its own");
      }
      try {
        Files.createDirectories(path(feedback));
      } catch (IOException e) {
        throw unwritable(feedback);
      }
    }
  }

  private void write(String file, Supplier<String> text) {
    try {
      if (!file.isEmpty()) {
        Files.write(path(file), text.get().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw unwritable(file);
    }
  }

  private static InputException unwritable(String file) {
    return InputException.invalid(
        "cannot write " + file,
        "check that its folder exists and has room, and that you may write there");
  }

  private Path path(String name) {
    return possiblePath(name)
        .getOrElseThrow(
            () ->
                InputException.invalid(
                    name + " is no file name here", "give another, or use a UTF-8 locale"));
  }

  /** The key and the schema may be the SQL itself, which need not be a possible name. */
  private Try<Path> possiblePath(String name) {
    return Try.of(() -> console.directory().resolve(name).toAbsolutePath().normalize());
  }
}
