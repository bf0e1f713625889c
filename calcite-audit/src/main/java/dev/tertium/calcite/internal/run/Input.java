package dev.tertium.calcite.internal.run;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A query to audit, with the CREATE statements of its tables. */
record Input(String id, Dialect dialect, String schema, String query) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The one or two queries of a line of JSON, or what is wrong with it. */
  static Either<String, Seq<Input>> read(String line, long number) {
    if (line.isBlank()) {
      return Either.right(Vector.empty());
    }
    JsonNode fields;
    try {
      fields = JSON.readTree(line.replaceFirst("^\\uFEFF", ""));
    } catch (JsonProcessingException e) {
      return Either.left("it is not JSON: " + e.getOriginalMessage());
    }
    for (String name : Vector.of("schema", "left").find(it -> !fields.path(it).isTextual())) {
      return Either.left("the field \"" + name + "\" is missing, or is no text");
    }
    String id = fields.path("id").asText("line " + number);
    String dialect = fields.path("dialect").asText("postgres");
    return Vector.of(Dialect.values())
        .find(it -> it.toString().equals(dialect))
        .toEither("there is no dialect \"" + dialect + "\"")
        .map(
            known ->
                Vector.of("left", "right")
                    .filter(side -> fields.path(side).isTextual())
                    .map(
                        side ->
                            new Input(
                                id + "/" + side,
                                known,
                                fields.get("schema").asText(),
                                fields.get(side).asText())));
  }

  /** A random query on random tables. */
  static Input generated(long seed) {
    Sample sample =
        Generators.wholeLanguage()
            .determinate()
            .without(Feature.USER_PREDICATES, Feature.RECURSION)
            .samples()
            .draw(seed);
    SqlPrinter printer = SqlPrinter.of(Dialect.POSTGRES);
    return new Input(
        "generated " + seed,
        Dialect.POSTGRES,
        printer.schema(sample.schema()),
        printer.query(sample.schema(), sample.query()));
  }

  Either<String, Schema> tables() {
    return Sql.of(dialect).schema(new Source("<schema>", schema)).mapLeft(Diagnostic::toString);
  }

  /**
   * A text that Calcite takes: the query itself or, if that has views, another dialect's syntax or
   * names that Calcite reserves, the query as Tertium writes it.
   */
  Either<String, String> forCalcite(Schema tables) {
    Planning planning = Planning.over(tables);
    Function<String, Either<String, String>> accepted = sql -> planning.plan(sql).map(plan -> sql);
    Either<String, String> own = accepted.apply(query);
    return own.orElse(
        () ->
            Sql.of(dialect)
                .query(tables, Source.of(query))
                .toOption()
                .map(core -> SqlPrinter.of(Dialect.POSTGRES).query(tables, core))
                .toVector()
                .prepend(query)
                .iterator()
                .map(sql -> accepted.apply(quoted(sql, tables)))
                .find(Either::isRight)
                .getOrElse(own));
  }

  /** Puts the schema's names in quotes, wherever they are no function and no type of a literal. */
  private static String quoted(String sql, Schema tables) {
    Set<String> names =
        tables
            .tables()
            .flatMap(it -> it.columns().map(Column::name).append(it.name()))
            .map(it -> it.toLowerCase(Locale.ROOT))
            .toSet();
    return Pattern.compile("'[^']*+'|\"[^\"]*+\"|\\w++(?!\\s*[('])")
        .matcher(sql)
        .replaceAll(
            word -> names.contains(word.group().toLowerCase(Locale.ROOT)) ? "\"$0\"" : "$0");
  }
}
