package dev.tertium.coursework.assignment;

import dev.tertium.coursework.internal.tidy.Label;
import dev.tertium.coursework.internal.tidy.Tries;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.Warning;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file of SQL whose comments head the questions and hold their settings. */
record AssignmentReader(Source file, Consumer<Warning> warnings) {
  private static final String VERSION = "1";
  private static final Pattern FORMAT =
      Pattern.compile("(?i)\\s*--\\h*tertium assignment\\h*(\\S*)");

  private static final Seq<String> EXTRAS =
      Vector.of("id", "name", "exercise", "advice", "semiring");

  Assignment read(Source schema, Dialect usual) {
    Matcher format = FORMAT.matcher(file.text());
    boolean isVersioned = format.lookingAt();
    if (isVersioned && !format.group(1).equals(VERSION)) {
      throw new BadAssignment(
          new Span(file, format.start(1), format.end(1)),
          "this is no version of the format that Tertium reads",
          "write " + VERSION + ", or get a later Tertium");
    }
    Seq<Label> headings = Label.in(file.text()).filter(this::isHeading);
    if (headings.isEmpty() && (isVersioned || Tries.isBlank(file.text()))) {
      throw new BadAssignment(
          stretch(0, 0), "the assignment has no questions", "head the first with -- Q1");
    }
    if (headings.isEmpty()) {
      Section none = Section.of(stretch(0, 0), /* isStrict= */ false);
      QuestionTables tables = tables(usual, schema, none);
      return new Assignment(
          "",
          Vector.of(
              new Question(
                  "1",
                  "",
                  Vector.empty(),
                  tables,
                  models(file, tables),
                  MarkSchemeReader.read(none, ""),
                  HashMap.empty())));
    }
    Section head = Section.of(stretch(0, headings.head().start()), isVersioned);
    Dialect dialect = head.choice("dialect", Dialect.values()).getOrElse(usual);
    Option<Source> own =
        head.code(Section.ANSWER)
            .appendAll(head.code("tables"))
            .headOption()
            .filter(it -> hasTables(dialect, it));
    if (own.isDefined() && !schema.text().isBlank()) {
      warnings.accept(
          Warning.of(file.name() + " has its own tables, so " + schema.name() + " is not used"));
    }
    QuestionTables shared = tables(dialect, own.getOrElse(schema), head);
    Seq<Integer> ends = headings.tail().map(Label::start).append(file.text().length());
    return new Assignment(
        head.last("title").fold(() -> "", Span::text),
        headings.zipWith(
            ends,
            (heading, end) -> {
              if (headings.exists(
                  it -> it.number().equals(heading.number()) && it.start() < heading.start())) {
                throw new BadAssignment(
                    stretch(heading.start(), heading.end()),
                    "there are two questions Q" + heading.number(),
                    "give each its own number");
              }
              return question(
                  heading, Section.of(stretch(heading.end(), end), isVersioned), head, shared);
            }));
  }

  /** A sentence of a question's text may begin with "Question 1" too. */
  private boolean isHeading(Label label) {
    return !label.isBare()
        && label.isComment()
        && (file.text()
                .substring(label.start(), label.end() - label.rest().length())
                .matches("(?is)\\W*q\\d.*|.*[.:)–—-]")
            || !label.rest().matches("\\h*\\p{L}.*"));
  }

  private Question question(Label heading, Section own, Section head, QuestionTables shared) {
    QuestionTables tables =
        own.code("tables")
            .headOption()
            .fold(() -> shared, script -> tables(shared.dialect(), script, own));
    Seq<Source> models = own.code(Section.ANSWER).flatMap(code -> models(code, tables));
    if (models.isEmpty()) {
      throw new BadAssignment(
          stretch(heading.start(), heading.end()),
          "Q" + heading.number() + " has no model answer",
          "write a query below it");
    }
    return new Question(
        heading.number(),
        MarkSchemeReader.withoutPoints(heading.rest()).replaceAll("^[\\s:]+|[\\s*/=-]+$", ""),
        own.paragraphs(),
        tables,
        models,
        MarkSchemeReader.read(
            own.under(head), own.last("points").isDefined() ? "" : heading.rest()),
        EXTRAS
            .flatMap(name -> own.last(name).map(value -> new Tuple2<>(name, value.text())))
            .appendAll(own.code("start").map(code -> new Tuple2<>("start", code.text().strip())))
            .toMap(Tuple2::_1, Tuple2::_2));
  }

  /**
   * The model answers in some code. A mistake in the only one is reported at its place in the file.
   */
  private Seq<Source> models(Source code, QuestionTables tables) {
    Seq<String> several =
        tables.accepts(code)
            ? Vector.empty()
            : new Tries(tables.outlines(), any -> {}).all(code.text());
    Seq<Source> models = several.map(text -> inPlace(code, text)).orElse(Vector.of(code));
    for (Source model : models) {
      tables.completed(model).warnings().removeAll(tables.declared().warnings()).forEach(warnings);
      if (tables.bind(model).getOrElseThrow(BadAssignment::new) instanceof Statement.Define) {
        throw new BadAssignment(
            new Span(model, 0, model.text().length()),
            "a model answer must be a query or a change",
            "put tables above the first question");
      }
    }
    return models;
  }

  private static Source inPlace(Source code, String statement) {
    int start = Math.max(0, code.text().indexOf(statement.lines().findFirst().orElse("")));
    return new Source(
        code.name(), "\n".repeat(new Span(code, start, start).line() - 1) + statement);
  }

  private static boolean hasTables(Dialect dialect, Source script) {
    return QuestionTables.of(dialect, script)
        .getOrElseThrow(BadAssignment::new)
        .declared()
        .tables()
        .nonEmpty();
  }

  private QuestionTables tables(Dialect dialect, Source script, Section section) {
    QuestionTables tables =
        QuestionTables.of(dialect, AddedConstraints.after(dialect, script, section))
            .getOrElseThrow(BadAssignment::new);
    tables.declared().warnings().forEach(warnings);
    return tables;
  }

  private Span stretch(int start, int end) {
    return new Span(file, start, end);
  }
}
