package dev.tertium.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;

/**
 * The mysql dialect beside MariaDB, on random databases. MariaDB's result agrees if it is one of
 * those that the reference semantics allows.
 */
final class MySqlAgreement {
  private static final int DATABASES = 200;
  private static final int DATABASES_IN_SAMPLE = 40;

  /** How often the open choices are drawn in search of MariaDB's. */
  private static final int DRAWS = 1000;

  private static final Sql SQL = Sql.of(Dialect.MYSQL);

  private final Bench bench;
  private final MariaDb server;
  private final java.util.Map<Outcome, Integer> counts = new java.util.EnumMap<>(Outcome.class);

  /** What came of a query. */
  private enum Outcome {
    AGREES,
    DIFFERS,
    ONE_SIDE_FAILS,
    NOT_BOUND
  }

  private MySqlAgreement(Bench bench, MariaDb server) {
    this.bench = bench;
    this.server = server;
  }

  /** On the queries of the corpus's exercises. */
  static void exercises(Bench bench) throws Exception {
    run(
        bench,
        Bench.pairs(bench.corpus().resolve("exercises.jsonl"))
            .groupBy(pair -> pair.path("schema").asText())
            .mapValues(
                pairs ->
                    pairs
                        .flatMap(pair -> Vector.of(pair.path("left"), pair.path("right")))
                        .map(JsonNode::asText)
                        .distinct()));
  }

  /** On queries that call each function and conversion. */
  static void functions(Bench bench) throws Exception {
    try (InputStream in =
        Objects.requireNonNull(MySqlAgreement.class.getResourceAsStream("mysql.sql"))) {
      Seq<String> script =
          SQL.script(Source.of(new String(in.readAllBytes(), StandardCharsets.UTF_8)))
              .map(Span::text);
      run(bench, HashMap.of(script.head(), script.tail()));
    }
  }

  private static void run(Bench bench, Map<String, Seq<String>> queriesBySchema) throws Exception {
    if (!Files.isExecutable(MariaDb.PROGRAM)) {
      bench.say("left out: there is no %s", MariaDb.PROGRAM);
      return;
    }
    try (MariaDb server = new MariaDb()) {
      MySqlAgreement agreement = new MySqlAgreement(bench, server);
      for (Tuple2<String, Seq<String>> group : queriesBySchema) {
        agreement.compare(group._1, group._2);
      }
      bench.table(
          Vector.of("outcome", "queries"),
          Vector.of(Outcome.values())
              .map(
                  it ->
                      Vector.of(
                          it.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                          agreement.counts.getOrDefault(it, 0))));
    }
  }

  private void compare(String definitions, Seq<String> texts) throws SQLException {
    Schema schema = SQL.schema(Source.of(definitions)).get();
    server.create(definitions);
    java.util.Map<String, Query> agreeing = new java.util.LinkedHashMap<>();
    for (String text : texts) {
      SQL.query(schema, Source.of(text))
          .peek(query -> agreeing.put(text, query))
          .peekLeft(refusal -> report(Outcome.NOT_BOUND, text, refusal.message()));
    }
    Seq<Query> queries = Vector.ofAll(agreeing.values());
    int databases = bench.extent() == Bench.Extent.FULL ? DATABASES : DATABASES_IN_SAMPLE;
    for (int seed = 0; seed < databases && !queries.isEmpty(); seed++) {
      Schema seasoned =
          withConstantsOf(queries.get(new Random(seed).nextInt(queries.size())), schema);
      Database database = Generators.wholeLanguage().databases(seasoned).draw(seed).under(schema);
      String inserts = SqlPrinter.of(Dialect.MYSQL).inserts(database);
      server.load(inserts);
      agreeing
          .entrySet()
          .removeIf(entry -> !agrees(entry.getKey(), entry.getValue(), database, inserts));
    }
    counts.merge(Outcome.AGREES, agreeing.size(), Integer::sum);
  }

  private boolean agrees(String text, Query query, Database database, String inserts) {
    Either<String, Seq<String>> theirs =
        server
            .rows(text)
            .map(
                rows ->
                    rows.map(row -> row.zipWith(query.types(), MySqlAgreement::cell).mkString("|"))
                        .sorted());
    Either<String, Seq<String>> ours =
        PreparedQuery.of(query, Logic.THREE_VALUED)
            .run(database)
            .bimap(Diagnostic::message, MySqlAgreement::bag);
    if (theirs.isLeft()
        ? ours.isLeft()
        : ours.equals(theirs) || isPossible(theirs.get(), query, database)) {
      return true;
    }
    report(
        theirs.isLeft() || ours.isLeft() ? Outcome.ONE_SIDE_FAILS : Outcome.DIFFERS,
        text,
        "%s%n  MariaDB: %s%n  Tertium: %s"
            .formatted(inserts.replace('\n', ' '), shown(theirs), shown(ours)));
    return false;
  }

  private static boolean isPossible(Seq<String> result, Query query, Database database) {
    Random random = new Random(0);
    for (int draw = 0; draw < DRAWS; draw++) {
      java.util.Map<Choices.Choice, Integer> taken = new java.util.HashMap<>();
      Choices choices =
          (choice, alternatives) ->
              choice.kind() == Choices.Kind.RESULT_ORDER
                  ? 0
                  : taken.computeIfAbsent(choice, any -> random.nextInt(alternatives));
      if (Try.of(
              () ->
                  bag(
                      Interpretation.ofBags(Sem3.INSTANCE, database)
                          .choosing(choices)
                          .sequence(query)))
          .contains(result)) {
        return true;
      }
      if (taken.isEmpty()) {
        break;
      }
    }
    return false;
  }

  /** The generator draws the constants of checks, so each table gets one that is always true. */
  private static Schema withConstantsOf(Query query, Schema schema) {
    Seq<Condition> mentions =
        Nodes.of(Term.Constant.class, query)
            .map(Term.Constant::value)
            .flatMap(MySqlAgreement::around)
            .distinct()
            .map(
                value ->
                    new Condition.IsNull(Condition.Polarity.POSITIVE, new Term.Constant(value)));
    Constraint check =
        new Constraint.Check(
            "constants", new Condition.Or(Condition.TRUE, Condition.any(mentions)));
    return Schema.of(schema.tables().map(table -> table.with(check)));
  }

  private static Seq<Value> around(Value value) {
    Seq<Integer> steps = Vector.of(-1, 0, 1);
    if (value instanceof Value.Date date) {
      return steps
          .filter(any -> date.value().getYear() > 1000)
          .map(step -> Value.of(date.value().plusDays(step)));
    }
    return value instanceof Value.Int whole
        ? steps
            .filter(any -> Math.abs(whole.value()) < 1_000_000)
            .map(step -> Value.of(whole.value() + step))
        : Vector.of(value);
  }

  private static Seq<String> bag(Iterable<Tuple> rows) {
    return Vector.ofAll(rows)
        .map(
            row ->
                Vector.tabulate(row.arity(), i -> Value.at(row, i))
                    .map(
                        value ->
                            cell(Option.when(value.isNotNull(), value::toString), value.type()))
                    .mkString("|"))
        .sorted();
  }

  /** Numbers are compared by value, and floats to twelve digits. */
  private static String cell(Option<String> text, SqlType type) {
    MathContext digits = type == SqlType.FLOAT ? new MathContext(12) : MathContext.UNLIMITED;
    return text.map(
            it ->
                type.isNumeric()
                    ? Try.of(() -> new BigDecimal(it, digits).stripTrailingZeros().toPlainString())
                        .getOrElse(it)
                    : "'" + (type == SqlType.TIMESTAMP ? it.replaceFirst("\\.0+$", "") : it) + "'")
        .getOrElse("NULL");
  }

  private static String shown(Either<String, Seq<String>> result) {
    return result.fold(complaint -> complaint, rows -> rows.mkString("; "));
  }

  private void report(Outcome outcome, String query, String detail) {
    counts.merge(outcome, 1, Integer::sum);
    bench.say("%s: %s%n  %s", outcome, query, detail);
  }
}
