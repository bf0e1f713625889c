package dev.tertium.coursework.assignment;

import dev.tertium.coursework.internal.tidy.Label;
import dev.tertium.coursework.internal.tidy.Tries;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.Sql;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file of SQL whose comments head the questions and hold their settings. */
record AssignmentReader(Source file, Consumer<Warning> warnings) {
  private static final String VERSION = "1";
  private static final Pattern FORMAT =
      Pattern.compile("(?i)\\s*--\\h*tertium assignment\\h*(\\S*)");
  private static final Pattern POINTS =
      Pattern.compile("(?i)[(\\[](\\d+(?:[.,]\\d+)?) ?(?:points?|pts?|marks?)\\.?[)\\]]");
  private static final Pattern KEY =
      Pattern.compile("(\\S+?)\\s*\\(([^()]+)\\)(?:\\s*(?:->|→|(?i:references))\\s*(\\S.*))?");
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
      Tables tables = tables(usual, schema);
      Section none = Section.of(stretch(0, 0), false);
      return new Assignment(
          "",
          Vector.of(
              new Question(
                  "1",
                  "",
                  Vector.empty(),
                  tables,
                  models(file, tables),
                  scheme(none, ""),
                  HashMap.empty())));
    }
    Section head = Section.of(stretch(0, headings.head().start()), isVersioned);
    Dialect dialect = head.choice("dialect", named(Dialect.values())).getOrElse(usual);
    Option<Source> own =
        head.code(Section.ANSWER)
            .appendAll(head.code("tables"))
            .headOption()
            .filter(it -> hasTables(dialect, it));
    if (own.isDefined() && !schema.text().isBlank()) {
      warnings.accept(
          Warning.of(file.name() + " has its own tables, so " + schema.name() + " is not used"));
    }
    Tables shared = keyed(dialect, own.getOrElse(schema), head);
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

  private Question question(Label heading, Section own, Section head, Tables shared) {
    Tables tables =
        own.code("tables")
            .headOption()
            .fold(() -> shared, script -> keyed(shared.dialect(), script, own));
    Seq<Source> models = own.code(Section.ANSWER).flatMap(code -> models(code, tables));
    if (models.isEmpty()) {
      throw new BadAssignment(
          stretch(heading.start(), heading.end()),
          "Q" + heading.number() + " has no model answer",
          "write a query below it");
    }
    return new Question(
        heading.number(),
        POINTS.matcher(heading.rest()).replaceAll("").replaceAll("^[\\s:]+|[\\s*/=-]+$", ""),
        own.paragraphs(),
        tables,
        models,
        scheme(own.under(head), own.last("points").isDefined() ? "" : heading.rest()),
        EXTRAS
            .flatMap(name -> own.last(name).map(value -> new Tuple2<>(name, value.text())))
            .appendAll(own.code("start").map(code -> new Tuple2<>("start", code.text().strip())))
            .toMap(Tuple2::_1, Tuple2::_2));
  }

  /**
   * The model answers in some code. A mistake in the only one is reported at its place in the file.
   */
  private Seq<Source> models(Source code, Tables tables) {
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

  private MarkScheme scheme(Section section, String heading) {
    Matcher headed = POINTS.matcher(heading);
    return new MarkScheme(
        headed.find()
            ? new BigDecimal(headed.group(1).replace(',', '.'))
            : section.last("points").fold(() -> BigDecimal.ONE, AssignmentReader::points),
        section.last("partial").toVector().flatMap(AssignmentReader::shares),
        section.choice("compare", named(CompareAs.values())),
        section.choice(
            "logic", LinkedHashMap.of("3vl", Logic.THREE_VALUED, "2vl", Logic.TWO_VALUED)),
        section
            .choice("columns", LinkedHashMap.of("in order", false, "any order", true))
            .getOrElse(false),
        section
            .choice("language", LinkedHashMap.of("sql", "algebra", "algebra", "SQL", "any", ""))
            .flatMap(Restriction::named)
            .toVector()
            .appendAll(section.all("forbid").flatMap(AssignmentReader::restrictions)),
        section
            .choice(
                "hints",
                LinkedHashMap.of("none", 0, "clause", 1, "kind", 2, "edit", MarkScheme.ALL_STEPS))
            .getOrElse(MarkScheme.ALL_STEPS));
  }

  private static BigDecimal points(Span value) {
    if (!value.text().matches("\\d{1,6}([.,]\\d{1,2})?")) {
      throw new BadAssignment(value, "these are no points", "write a number such as 2 or 1.5");
    }
    return new BigDecimal(value.text().replace(',', '.'));
  }

  private static Seq<BigDecimal> shares(Span value) {
    if (!value.text().matches("none|((100|\\d\\d?) ?%[, ]*){1,3}")) {
      throw new BadAssignment(
          value,
          "these are no shares of the points",
          "write 50%, or 50%, 25% for one and two edits");
    }
    return Vector.of(value.text().split("\\D+"))
        .map(percent -> new BigDecimal(percent).movePointLeft(2));
  }

  private static Seq<Restriction> restrictions(Span value) {
    return Vector.of(value.text().split("\\s*,\\s*"))
        .reject(name -> name.isEmpty() || name.equals("nothing"))
        .map(
            name ->
                Restriction.named(name)
                    .getOrElseThrow(
                        () ->
                            new BadAssignment(
                                value,
                                "cannot forbid \"" + name + "\"",
                                Restriction.kinds()
                                    .mkString(
                                        "write keywords in capitals, or one of ", ", ", ""))));
  }

  private static boolean hasTables(Dialect dialect, Source script) {
    return Tables.of(dialect, script)
        .getOrElseThrow(BadAssignment::new)
        .declared()
        .tables()
        .nonEmpty();
  }

  /**
   * The tables with the constraints that a section adds, as a data set of RelaX cannot state any.
   */
  private Tables keyed(Dialect dialect, Source script, Section section) {
    Source whole = script;
    for (String setting : Vector.of("key", "not null", "foreign key")) {
      for (Span value : section.all(setting)) {
        Schema before = Tables.of(dialect, whole).getOrElseThrow(BadAssignment::new).declared();
        Seq<String> statements = Sql.of(dialect).script(whole).map(Span::text);
        whole =
            new Source(
                script.name(),
                statements.append(constraint(setting, value, before)).mkString("", ";\n", ";\n"));
        for (Diagnostic mistake : Tables.of(dialect, whole).swap()) {
          throw new BadAssignment(mistake.at(value));
        }
      }
    }
    return tables(dialect, whole);
  }

  private static String constraint(String setting, Span value, Schema schema) {
    Matcher parts = KEY.matcher(value.text());
    if (!parts.matches() || (parts.group(3) != null) != setting.equals("foreign key")) {
      throw new BadAssignment(
          value,
          "this is no " + setting,
          setting.equals("foreign key") ? "write R(a) -> S(b)" : "write R(a, b)");
    }
    TableDefinition table =
        schema
            .tables()
            .find(it -> it.name().equalsIgnoreCase(parts.group(1)))
            .getOrElseThrow(
                () ->
                    new BadAssignment(
                        value,
                        "there is no table " + parts.group(1),
                        schema
                            .tables()
                            .map(TableDefinition::name)
                            .mkString("the tables are ", ", ", "")));
    String columns = "(" + parts.group(2) + ")";
    return "ALTER TABLE "
        + parts.group(1)
        + " ADD "
        + switch (setting) {
          case "key" ->
              (table.constraints(Constraint.Key.class).isEmpty() ? "PRIMARY KEY " : "UNIQUE ")
                  + columns;
          case "not null" ->
              Vector.of(parts.group(2).split(","))
                  .mkString("CHECK (", " IS NOT NULL AND ", " IS NOT NULL)");
          default -> "FOREIGN KEY " + columns + " REFERENCES " + parts.group(3);
        };
  }

  private Tables tables(Dialect dialect, Source script) {
    Tables tables = Tables.of(dialect, script).getOrElseThrow(BadAssignment::new);
    tables.declared().warnings().forEach(warnings);
    return tables;
  }

  private static <T extends Enum<T>> Map<String, T> named(T[] constants) {
    return Vector.of(constants).toLinkedMap(it -> it.name().toLowerCase(Locale.ROOT), it -> it);
  }

  private Span stretch(int start, int end) {
    return new Span(file, start, end);
  }
}
