package dev.tertium.coursework.marking;

import dev.tertium.coursework.assignment.MarkScheme;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.assignment.QuestionTables;
import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;

/**
 * One model answer, and the checker for it. If it has an ORDER BY, order counts: an answer must
 * promise every order that the model promises, and may promise more. The checker alone would call
 * both of those cases ambiguous.
 */
final class ModelAnswer {
  final Source text;
  final Checker checker;
  private final QuestionTables tables;
  private final boolean isStrict;
  private final Option<Query.Sort> sort;

  /** For each key of the model, a database on which the order by the keys from there on shows. */
  private final Seq<Lazy<Option<Counterexample>>> orders;

  ModelAnswer(Question question, Source text, MarkingOptions options) {
    MarkScheme scheme = question.scheme();
    Checker usual = options.checker().withTimeout(options.timeout());
    this.text = text;
    this.tables = question.tables();
    this.isStrict = options.isStrict();
    this.sort = sortOf(tables.bind(text).get());
    this.checker =
        (scheme.anyColumnOrder() ? usual.inAnyColumnOrder() : usual)
            .withDialect(tables.dialect())
            .withLogic(scheme.logic().getOrElse(usual.logic()))
            .comparingAs(
                scheme
                    .compare()
                    .orElse(options.compare())
                    .getOrElse(sort.isDefined() ? CompareAs.LIST : CompareAs.BAG));
    this.orders =
        sort.toVector()
            .flatMap(
                it ->
                    Vector.tabulate(
                        it.keys().size(), key -> Lazy.of(() -> againstReversed(it, key))));
  }

  Verdict judge(Source answer, Duration time) {
    Checker timed = checker.withTimeout(time);
    return sort.filter(any -> checker.compareAs() == CompareAs.LIST)
        .flatMap(any -> tables.bind(tables.completed(text, answer), answer).toOption())
        .flatMap(
            own ->
                own instanceof Statement.Ask ask
                    ? byKeys(answer, ask.query(), timed)
                    : Option.none())
        .getOrElse(() -> timed.check(tables.script(), text, answer));
  }

  /** The verdict on an answer with fewer or more keys than the model, if that decides it. */
  private Option<Verdict> byKeys(Source answer, Query query, Checker timed) {
    Schema schema = tables.completed(text, answer);
    Query.Sort model = sortOf(tables.bind(schema, text).get()).get();
    int keys = model.keys().size();
    if (!(query instanceof Query.Sort own) || own.keys().isEmpty()) {
      // Engines follow the ORDER BY of a subquery, though they do not promise to.
      boolean sortsInside =
          Nodes.of(Query.Sort.class, query).exists(inner -> inner.keys().nonEmpty());
      return orders
          .head()
          .get()
          .filter(any -> !sortsInside)
          .flatMap(example -> disordered(example, query))
          .map(
              order ->
                  timed.comparingAs(CompareAs.BAG).check(tables.script(), text, answer)
                          instanceof Verdict.Different rows
                      ? rows
                      : order);
    }
    if (own.keys().size() < keys) {
      return orders
          .get(own.keys().size())
          .get()
          .filter(
              any ->
                  timed.check(schema, withKeys(model, model.keys().take(own.keys().size())), own)
                      instanceof Verdict.Equivalent)
          .map(
              example ->
                  different(example, new Counterexample.Result(own, example.right().rows())));
    }
    if (own.keys().size() > keys
        && !isStrict
        && timed.check(schema, model, withKeys(own, own.keys().take(keys)))
            instanceof Verdict.Equivalent proof) {
      Assumption ties =
          new Assumption(
              Assumption.Kind.UNORDERED,
              "it does not matter how the answer's last keys break the model's ties");
      return Option.of(new Verdict.Equivalent(proof.steps(), proof.notes().append(ties.note())));
    }
    return Option.none();
  }

  /** A query without an ORDER BY may return its rows in any order, so also in one that is wrong. */
  private Option<Verdict> disordered(Counterexample example, Query query) {
    Seq<Tuple> expected = example.left().rows();
    return PreparedQuery.of(query, checker.logic())
        .run(example.database())
        .toOption()
        .map(Vector::ofAll)
        .filter(rows -> rows.size() > 1 && expected.size() > 1)
        .map(rows -> rows.equals(expected) ? rows.reverse() : rows)
        .filter(rows -> !rows.equals(expected))
        .map(rows -> different(example, new Counterexample.Result(query, rows)));
  }

  private static Verdict different(Counterexample example, Counterexample.Result own) {
    return new Verdict.Different(
        new Counterexample(
            example.database(), example.left(), own, example.script(), Option.none()));
  }

  private Option<Counterexample> againstReversed(Query.Sort model, int first) {
    Seq<SortKey> reversed =
        model
            .keys()
            .drop(first)
            .map(
                key ->
                    new SortKey(
                        key.term(),
                        key.direction() == SortKey.Direction.ASC
                            ? SortKey.Direction.DESC
                            : SortKey.Direction.ASC,
                        key.nulls()));
    return checker.check(
                tables.completed(text),
                model,
                withKeys(model, model.keys().take(first).appendAll(reversed)))
            instanceof Verdict.Different different
        ? Option.of(different.counterexample())
        : Option.none();
  }

  private static Query withKeys(Query.Sort sort, Seq<SortKey> keys) {
    return new Query.Sort(sort.input(), keys, sort.offset(), sort.limit(), sort.arity());
  }

  static Option<Query.Sort> sortOf(Statement statement) {
    return statement instanceof Statement.Ask ask
            && ask.query() instanceof Query.Sort sort
            && sort.keys().nonEmpty()
        ? Option.of(sort)
        : Option.none();
  }
}
