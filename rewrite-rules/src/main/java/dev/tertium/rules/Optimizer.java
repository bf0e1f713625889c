package dev.tertium.rules;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.equivalence.internal.prover.Prover.Effort;
import dev.tertium.rules.internal.certificate.Document;
import dev.tertium.rules.internal.certificate.WrittenForm;
import dev.tertium.rules.internal.search.GreedySearch;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.bind.ExecutionClauses;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.Tuple2;
import io.vavr.collection.Iterator;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.function.BiPredicate;

/**
 * Rewrites queries by proved rules, to make them smaller and then cheaper. It always ends. The
 * result equals the input, in three-valued logic, on every database that obeys the schema and on
 * which neither raises an error. An optimiser is immutable and may be shared between threads.
 */
public final class Optimizer {
  private static final Duration TIME_TO_CHECK_PRINTING = Duration.ofSeconds(10);

  private final Dialect dialect;
  private final Map<String, Rule> rules;

  private Optimizer(Dialect dialect, Map<String, Rule> rules) {
    this.dialect = dialect;
    this.rules = rules;
  }

  /** The optimiser for PostgreSQL with the catalogue's sound rules, which the build has proved. */
  public static Optimizer standard() {
    return new Optimizer(Dialect.POSTGRES, sound(Rules.catalogue()));
  }

  /** The same, reading and writing SQL in another dialect. */
  public Optimizer withDialect(Dialect other) {
    return new Optimizer(other, rules);
  }

  /** The same without any rule. It still folds constants. */
  public Optimizer withoutRules() {
    return new Optimizer(dialect, LinkedHashMap.empty());
  }

  /**
   * The same with more rules, which hide others of their names; or else the first of them that is
   * not proved. Those marked {@code unsound} are passed over.
   */
  public Either<Diagnostic, Optimizer> withRules(Rules more) {
    for (Rule rule : sound(more).values()) {
      for (String objection : DeepThreads.call(() -> Replay.objection(rule))) {
        return Either.left(
            Diagnostic.of(Diagnostic.Kind.INVALID, objection)
                .at(rule.place())
                .hinting("verify says more"));
      }
    }
    return Either.right(new Optimizer(dialect, sound(more).merge(rules)));
  }

  /** An equivalent of a closed query, with the same column names and the same final ORDER BY. */
  public Query optimizeQuery(Schema schema, Query query) {
    return after(moves(schema, query, Vector.empty(), GreedySearch.Style.ANY), query);
  }

  /** An equivalent of an expression over one row of a table, as {@link Sql#expression} reads it. */
  public Term optimizeExpr(TableDefinition row, Term expression) {
    Query query =
        Selects.named(Vector.of(expression), Vector.of("result"), Vector.of(row.binding()));
    Query result =
        after(moves(Schema.EMPTY.with(row), query, Vector.of(0), GreedySearch.Style.ANY), query);
    return ((Query.Select) result).terms().head();
  }

  /**
   * Optimises a query in SQL, under a script of CREATE statements, and records the steps. The
   * output takes the parameters that the input takes.
   */
  public Either<Diagnostic, Certificate> optimize(Source schema, Source query) {
    Sql sql = Sql.of(dialect).withOpaqueParts();
    return sql.schema(schema)
        .map(tables -> DeepThreads.call(() -> new WrittenForm(dialect, tables, query)))
        .flatMap(
            form ->
                sql.query(form.schema(), query)
                    .map(input -> DeepThreads.call(() -> certify(schema, query, form, input))));
  }

  /**
   * No rule is known to hold around a function that may be anything, or inside an opaque aggregate.
   * The core has no locks, nor the MATERIALIZED that keeps a row from an expression that would
   * fail.
   */
  private static boolean mustStayAsWritten(Query input, WrittenForm form) {
    ExecutionClauses clauses = form.clauses();
    return Opaque.in(input).exists(it -> it.kind() != Opaque.Kind.SCALAR)
        || clauses.locks()
        || !form.keepsParameters(input)
        || (clauses.materializes() && Failures.mayFail(Macros.expand(input)));
  }

  private Certificate certify(Source schema, Source query, WrittenForm form, Query input) {
    Schema tables = form.schema();
    Option<Seq<GreedySearch.Move>> found =
        mustStayAsWritten(input, form) ? Option.none() : printableMoves(form, input);
    boolean stays = found.isEmpty();
    Seq<GreedySearch.Move> moves = found.getOrElse(Vector.empty());
    Seq<Document.Entry> entries =
        moves.map(move -> new Document.Entry(move.step(), form.of(move.result())));
    Seq<String> used = entries.map(entry -> entry.step().rule());
    Seq<Assumption> assumptions =
        Certificate.assumptionsOf(dialect, tables, input, after(moves, input));
    return new Certificate(
        new Document(
            dialect,
            schema.text(),
            query.text(),
            input,
            rules.filterKeys(used::contains).mapValues(Rule::text),
            entries.map(Document.Entry::toJson),
            stays
                ? Document.bare(query.text())
                : entries.isEmpty() ? form.of(input) : entries.last().result(),
            assumptions.map(it -> it.kind().toString()).distinct()),
        assumptions);
  }

  /**
   * Moves to a query whose SQL says what it means. Only if the best has none is each move checked.
   */
  private Option<Seq<GreedySearch.Move>> printableMoves(WrittenForm form, Query input) {
    RoundTrip printing = new RoundTrip(dialect, form, Deadline.after(TIME_TO_CHECK_PRINTING));
    return Iterator.<BiPredicate<Query, Query>>of(
            form::isKept,
            (before, after) ->
                form.isKept(before, after) && printing.keeps(after, Effort.NORMAL_FORMS))
        .map(
            allows ->
                moves(
                    form.schema(),
                    input,
                    Vector.empty(),
                    new GreedySearch.Style(form.clauses().hasCommonTables(), allows)))
        .find(moves -> printing.keeps(after(moves, input), Effort.NORMAL_FORMS, Effort.SOLVER));
  }

  /** No step by a rule with a recursion would replay, since the recursion may not end. */
  private Seq<GreedySearch.Move> moves(
      Schema schema, Query query, Seq<Integer> within, GreedySearch.Style style) {
    return DeepThreads.call(
        () ->
            new GreedySearch(
                    schema,
                    rules
                        .values()
                        .flatMap(rule -> rule.equations().map(it -> new Tuple2<>(rule.name(), it)))
                        .filter(
                            it ->
                                it._2
                                    .sides()
                                    .forAll(
                                        side -> Nodes.of(Query.Recursion.class, side).isEmpty()))
                        .toVector(),
                    within,
                    style)
                .from(query));
  }

  private static Query after(Seq<GreedySearch.Move> moves, Query start) {
    return moves.isEmpty() ? start : moves.last().result();
  }

  private static Map<String, Rule> sound(Rules rules) {
    return rules.all().filter(Rule::isClaimedSound).toLinkedMap(Rule::name, rule -> rule);
  }
}
