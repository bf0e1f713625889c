package dev.tertium.coursework.submission;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.input.TextFiles;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finds each student's answer to each question. */
public final class Submissions {
  private final Assignment assignment;
  private final Consumer<Warning> warnings;

  /** A reader for the submissions to an assignment, which tells what it passes over. */
  public Submissions(Assignment assignment, Consumer<Warning> warnings) {
    this.assignment = assignment;
    this.warnings = warnings;
  }

  /**
   * The answers in a folder, a zip archive or a CSV file, student by student. A question that a
   * student left out has an answer that says so.
   *
   * @param isOther whether a file in a folder is no submission, as the key is none
   */
  public Either<Diagnostic, Seq<Answer>> read(String name, Path path, Predicate<Path> isOther) {
    try {
      return Either.right(
          uploads(path, isOther)
              .groupBy(Upload.Named::student)
              .values()
              .flatMap(this::ofStudent)
              .toVector());
    } catch (IOException e) {
      return Either.left(
          Diagnostic.of(Diagnostic.Kind.INVALID, "cannot read the submissions in " + name)
              .hinting(String.valueOf(e.getMessage())));
    }
  }

  private Seq<Upload.Named> uploads(Path path, Predicate<Path> isOther) throws IOException {
    String name = String.valueOf(path.getFileName());
    if (Files.isDirectory(path)) {
      return new UploadNames(assignment).of(Uploads.inFolder(path, isOther, warnings));
    }
    if (name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
      return new UploadNames(assignment).of(Uploads.inArchive(path, warnings));
    }
    return Responses.in(
        TextFiles.read(name, path, warnings).getOrElseThrow(it -> new IOException(it.toString())),
        assignment,
        warnings);
  }

  /** A file that names no question accounts for the questions that no other file answers. */
  private Seq<Answer> ofStudent(Seq<Upload.Named> uploads) {
    Seq<Seq<Answer>> found = uploads.map(this::ofUpload);
    Seq<Answer> all = found.flatMap(it -> it);
    Seq<Answer> answers =
        assignment
            .questions()
            .flatMap(
                question -> {
                  Seq<Answer> own =
                      all.filter(it -> it.question().number().equals(question.number()));
                  return (assignment.questions().size() == 1
                          ? own
                          : own.filter(it -> it.status() == Answer.Status.GIVEN))
                      .orElse(() -> own.maxBy(Answer::status).toVector())
                      .orElse(() -> Vector.of(missing(uploads.head(), question)));
                });
    Set<String> used = answers.map(Answer::file).toSet();
    for (String unused : uploads.map(it -> it.upload().path()).distinct().reject(used::contains)) {
      warnings.accept(Warning.of("no answer is taken from " + unused));
    }
    return answers;
  }

  private static Answer missing(Upload.Named upload, Question question) {
    return Answer.absent(
        upload.upload().path(),
        upload.student(),
        question,
        Answer.Status.MISSING,
        "no answer was found");
  }

  private Seq<Answer> ofUpload(Upload.Named named) {
    String path = named.upload().path();
    Seq<Question> meant = named.question().toVector().orElse(assignment.questions());
    return named
        .upload()
        .text()
        .flatMap(
            text -> {
              try {
                return Either.right(new AnswerSheet(assignment, named, warnings).answers(text));
              } catch (RuntimeException | StackOverflowError e) {
                return Either.<String, Seq<Answer>>left(
                    "Tertium has a fault that this file brings out: " + e);
              }
            })
        .getOrElseGet(
            reason ->
                meant.map(
                    question ->
                        Answer.absent(
                            path, named.student(), question, Answer.Status.UNREADABLE, reason)));
  }
}
