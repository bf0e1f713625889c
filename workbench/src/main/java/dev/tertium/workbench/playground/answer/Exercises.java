package dev.tertium.workbench.playground.answer;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.AssignmentFile;
import dev.tertium.coursework.assignment.MarkScheme;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.assignment.QuestionTables;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.workbench.console.InputException;
import io.vavr.Lazy;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The questions that the page offers. What it is sent of them holds no model answer. */
public final class Exercises {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Seq<AssignmentFile> files;
  private final Lazy<Seq<Exercise>> lessons = Lazy.of(() -> of(AssignmentFile.lessons(), ""));
  private final Lazy<Seq<Exercise>> assigned;

  /** A question, under the name by which links know it. */
  private record Exercise(String id, String assignment, Question question) {}

  record Shown(
      String id,
      String assignment,
      String name,
      String title,
      List<String> text,
      String exercise,
      String hint,
      String rules,
      String dialect,
      String schema,
      java.util.Map<String, List<List<@Nullable String>>> rows,
      String query,
      String semiring) {}

  /** The lessons, and the questions of some assignments that have no mistakes. */
  public Exercises(Seq<AssignmentFile> files) {
    this.files = files;
    this.assigned =
        Lazy.of(() -> files.zipWithIndex((file, i) -> of(file, (i + 1) + "/")).flatMap(it -> it));
  }

  /** Those of which {@link #toLine} gave a line. */
  static Exercises ofLine(String line) throws JsonProcessingException {
    return new Exercises(Vector.of(JSON.readValue(line, AssignmentFile[].class)));
  }

  /** The assignments on one line, for a worker. */
  public String toLine() {
    return json(files.asJava());
  }

  /** The JSON that a path stands for, if any. */
  public Option<String> at(String path) {
    return HashMap.of("/lessons.json", lessons, "/assignments.json", assigned)
        .get(path)
        .map(list -> json(list.get().map(Exercises::shown).asJava()));
  }

  Question question(String id) {
    return (id.contains("/") ? assigned : lessons)
        .get()
        .find(it -> it.id.equals(id))
        .getOrElseThrow(
            () -> InputException.invalid("there is no such exercise", "reload the page"))
        .question;
  }

  private static Seq<Exercise> of(AssignmentFile file, String prefix) {
    Assignment assignment = file.read(warning -> {}).getOrElseThrow(InputException::new);
    String title =
        assignment.title().isEmpty()
            ? file.text().name().replaceAll(".*/|\\.\\w+$", "")
            : assignment.title();
    return assignment
        .questions()
        .map(it -> new Exercise(prefix + it.extras().getOrElse("id", it.name()), title, it));
  }

  /** The tables are printed anew, since their script may have the teacher's comments. */
  private static Shown shown(Exercise exercise) {
    Question question = exercise.question;
    QuestionTables tables = question.tables();
    Schema schema =
        tables.declared().tables().isEmpty()
            ? tables.completed(question.models().head())
            : tables.declared();
    Database sample = tables.sample().getOrElse(Database.empty(schema));
    Map<String, String> extras = question.extras();
    MarkScheme scheme = question.scheme();
    String title = question.title().isEmpty() ? question.name() : question.title();
    return new Shown(
        exercise.id,
        exercise.assignment,
        extras.getOrElse("name", title),
        title,
        question.text().asJava(),
        extras.getOrElse("exercise", ""),
        extras.getOrElse("advice", ""),
        scheme.forbidden().isEmpty() ? "" : scheme.forbidden().mkString("Do not use ", " or ", "."),
        tables.dialect().toString(),
        SqlPrinter.of(tables.dialect()).schema(schema),
        schema
            .tables()
            .toLinkedMap(
                TableDefinition::name,
                table -> Vector.ofAll(sample.rows(table.name())).map(CommonJson::cells).asJava())
            .toJavaMap(),
        extras.getOrElse("start", ""),
        extras.getOrElse("semiring", "bag"));
  }

  private static String json(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
