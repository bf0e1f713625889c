package dev.tertium.coursework.assignment;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.Sql;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings that state keys and NOT NULL, which a data set of RelaX has no way to. */
final class AddedConstraints {
  private static final Pattern KEY =
      Pattern.compile("(\\S+?)\\s*\\(([^()]+)\\)(?:\\s*(?:->|→|(?i:references))\\s*(\\S.*))?");

  private AddedConstraints() {}

  /** A script with the constraints that a section adds. */
  static Source after(Dialect dialect, Source script, Section section) {
    Source whole = script;
    Option<QuestionTables> read = Option.none();
    for (String setting : Vector.of("key", "not null", "foreign key")) {
      for (Span value : section.all(setting)) {
        Schema before =
            read.getOrElse(
                    () -> QuestionTables.of(dialect, script).getOrElseThrow(BadAssignment::new))
                .declared();
        Seq<String> statements = Sql.of(dialect).script(whole).map(Span::text);
        whole =
            new Source(
                script.name(),
                statements.append(constraint(setting, value, before)).mkString("", ";\n", ";\n"));
        read =
            Option.of(
                QuestionTables.of(dialect, whole)
                    .getOrElseThrow(it -> new BadAssignment(it.at(value))));
      }
    }
    return whole;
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
}
