package dev.tertium.coursework.submission;

import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.internal.tidy.Label;
import dev.tertium.coursework.internal.tidy.PlainText;
import dev.tertium.sql.Source;
import dev.tertium.sql.input.CsvCells;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Reads a CSV file of responses: a row for each student and a column for each question, as a quiz
 * or a form exports them, or a row for each answer.
 */
record Responses(
    String file, Seq<String> header, Assignment assignment, Consumer<Warning> warnings) {
  private static final String ANSWER =
      "(?:your )?(?:answers?|responses?|sql|query|solution|submission|text|code)";
  private static final String QUESTION =
      "q|question|question (?:id|no|number)|exercise|task|problem";

  /** The ways to name a student, the best first. Each needs all its columns. */
  private static final Seq<Seq<String>> NAMES =
      Vector.of(
          Vector.of("student|student name|full name|name"),
          Vector.of("first name|given name|vorname", "last name|surname|family name|nachname"),
          Vector.of("student (?:id|no|number)|user ?name|user(?: id)?|login|matric.*"),
          Vector.of("e ?mail.*"),
          Vector.of("id|id number|identifier|sis id"));

  static Seq<Upload.Named> in(Source file, Assignment assignment, Consumer<Warning> warnings)
      throws IOException {
    CsvCells cells =
        CsvCells.read(file, warnings).getOrElseThrow(it -> new IOException(it.toString()));
    Seq<String> header =
        cells
            .header()
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", " ").strip());
    return new Responses(file.name(), header, assignment, warnings).read(cells.rows());
  }

  private Seq<Upload.Named> read(Seq<Seq<String>> all) throws IOException {
    Seq<Seq<Integer>> namings =
        NAMES.map(naming -> naming.map(this::column)).filter(columns -> !columns.contains(-1));
    Map<Integer, Option<Question>> answers = answerColumns(all, namings.flatMap(it -> it));
    if (answers.isEmpty()) {
      throw new IOException(
          "no column holds answers: head them Q1, Q2 and so on, or student, question and answer");
    }
    if (answers.values().forAll(Option::isDefined)) {
      for (Question absent :
          assignment.questions().reject(it -> answers.containsValue(Option.of(it)))) {
        warnings.accept(
            Warning.of(
                file + " has no column for " + absent.name() + ", so no one has answered it"));
      }
    }
    if (namings.isEmpty()) {
      int first =
          Vector.range(0, header.size())
              .indexWhere(
                  i ->
                      !answers.containsKey(i)
                          && !header.get(i).matches(QUESTION + "|.*time.*|date"));
      if (first < 0) {
        throw new IOException("no column names the students: head one \"student\"");
      }
      warnings.accept(
          Warning.of(
              "the students of "
                  + file
                  + " are taken from its column \""
                  + header.get(first)
                  + "\""));
      return uploads(all, Vector.of(Vector.of(first)), answers);
    }
    return uploads(all, namings, answers);
  }

  private Seq<Upload.Named> uploads(
      Seq<Seq<String>> rows, Seq<Seq<Integer>> namings, Map<Integer, Option<Question>> answers) {
    Seq<Seq<String>> names =
        rows.map(
            row ->
                namings
                    .map(
                        columns ->
                            PlainText.uncoloured(columns.map(row::get).mkString(" "))
                                .replaceAll("[\\p{Z}\\p{Cc}]+", " ")
                                .strip())
                    .reject(String::isEmpty));
    Set<String> namesakes =
        names
            .filter(it -> it.size() > 1)
            .distinct()
            .groupBy(Seq::head)
            .filterValues(it -> it.size() > 1)
            .keySet();
    List<Upload.Named> uploads = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Seq<String> row = rows.get(i);
      Seq<String> own = names.get(i);
      String place = file + " row " + (i + 1);
      String student =
          own.isEmpty()
              ? place
              : namesakes.contains(own.head()) && own.size() > 1
                  ? own.head() + " (" + own.get(1) + ")"
                  : own.head();
      boolean isSummary =
          (CsvCells.isSummary(student) || CsvCells.isSummary(row.head()))
              && answers.keySet().forAll(column -> !row.get(column).matches("(?s).*\\p{L}{2}.*"));
      Option<String> named =
          Option.of(column(QUESTION))
              .filter(column -> column >= 0)
              .map(row::get)
              .map(String::strip);
      Option<Question> question = named.flatMap(this::question);
      if (isSummary || (named.exists(it -> !it.isEmpty()) && question.isEmpty())) {
        warnings.accept(
            Warning.of(
                place
                    + " is skipped: "
                    + (isSummary
                        ? "it sums up the others, and is no student"
                        : "the assignment has no question \"" + named.get() + "\"")));
        continue;
      }
      answers.forEach(
          (column, headed) ->
              uploads.add(
                  new Upload.Named(
                      // Moodle writes a dash where there is no response.
                      new Upload(
                          place,
                          Either.right(row.get(column).strip().equals("-") ? "" : row.get(column))),
                      student,
                      headed.orElse(question))));
    }
    return Vector.ofAll(uploads);
  }

  /**
   * The columns of answers: by their headings, or else those that hold queries, if there is one for
   * each question.
   */
  private Map<Integer, Option<Question>> answerColumns(Seq<Seq<String>> rows, Seq<Integer> names) {
    Seq<Integer> columns =
        Vector.range(0, header.size())
            .removeAll(names)
            .reject(
                i ->
                    header
                        .get(i)
                        .matches(
                            ".*right answer.*|(?:grade|score|points|mark|feedback)\\b.*|.*\\b(?:score|points|feedback)\\W*|.*/ ?[\\d.,]+"));
    Map<Integer, Option<Question>> headed =
        columns
            .filter(i -> question(header.get(i)).isDefined())
            .groupBy(i -> question(header.get(i)).get().number())
            .values()
            // Beside Moodle's "Response 1" stands "Question 1", with the question's text.
            .map(
                same ->
                    same.find(i -> header.get(i).matches(".*(?:answer|response).*"))
                        .getOrElse(same.head()))
            .toLinkedMap(i -> i, i -> question(header.get(i)));
    if (headed.nonEmpty() || column(ANSWER) >= 0) {
      return headed.orElse(() -> HashMap.of(column(ANSWER), Option.none()));
    }
    Seq<Integer> queries =
        columns.filter(
            i -> rows.exists(row -> row.get(i).matches("(?is).*(?:\\bselect\\b|[σπ⋈]).*")));
    if (queries.size() != assignment.questions().size()) {
      return queries.size() == 1 ? HashMap.of(queries.head(), Option.none()) : HashMap.empty();
    }
    warnings.accept(
        Warning.of(
            "the columns of "
                + file
                + " that hold queries are taken in the order of the questions"));
    return queries.zip(assignment.questions()).toLinkedMap(it -> it._1, it -> Option.of(it._2));
  }

  private Option<Question> question(String name) {
    return Label.inName(name)
        .headOption()
        .filter(it -> !it.isBare() || it.start() == 0)
        .orElse(() -> Label.in(name).headOption())
        .flatMap(it -> assignment.question(it.number()));
  }

  private int column(String pattern) {
    return header.indexWhere(name -> name.matches(pattern));
  }
}
