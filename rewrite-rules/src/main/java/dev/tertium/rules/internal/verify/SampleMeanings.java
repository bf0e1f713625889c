package dev.tertium.rules.internal.verify;

import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.Truths;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;

/** Real SQL for the functions of a rule. */
final class SampleMeanings {
  private static final Generators LANGUAGE =
      Generators.wholeLanguage().determinate().without(Feature.USER_PREDICATES, Feature.RECURSION);

  private SampleMeanings() {}

  /** Short meanings for a function, the plainest first. */
  static Seq<Meaning> plain(Symbol symbol, RuleQueries queries) {
    Seq<Term> arguments = queries.arguments(symbol);
    SqlType type = queries.type(symbol.result());
    Seq<Seq<SqlType>> parameters = queries.parameters(symbol);
    return switch (symbol.role()) {
      case PREDICATE ->
          conditions(arguments)
              .map(it -> new Meaning.Terms(parameters, Vector.of(Truths.term(it))));
      case EXPRESSION ->
          terms(arguments, type).map(it -> new Meaning.Terms(parameters, Vector.of(it)));
      case AGGREGATE ->
          aggregates(arguments, type).map(it -> new Meaning.Aggregates(parameters, Vector.of(it)));
      case WINDOW ->
          windows(arguments, type).map(it -> new Meaning.Windows(parameters, Vector.of(it)));
      case ORDERING -> orderings(arguments).map(it -> new Meaning.Ordering(parameters, it));
      case COUNT ->
          Vector.of(1, 2, 0, 3)
              .map(it -> new Meaning.Terms(parameters, Vector.of(RowLimit.count(it))));
    };
  }

  /** A meaning from the whole language, which may have subqueries on the schema. */
  static Meaning generated(Symbol symbol, RuleQueries queries, long seed) {
    Schema schema = queries.schema();
    Seq<Seq<SqlType>> parameters = queries.parameters(symbol);
    Seq<Binding> context = Meaning.tablesOf(parameters);
    return switch (symbol.role()) {
      case PREDICATE ->
          new Meaning.Terms(
              parameters, Vector.of(Truths.term(LANGUAGE.conditions(schema, context).draw(seed))));
      case EXPRESSION ->
          new Meaning.Terms(
              parameters,
              Vector.of(LANGUAGE.terms(schema, context, queries.type(symbol.result())).draw(seed)));
      case AGGREGATE, WINDOW, ORDERING, COUNT ->
          plain(symbol, queries).get(Math.floorMod(seed, plain(symbol, queries).size()));
    };
  }

  /** Some constants of a type, none of them NULL. */
  static Seq<Term> constants(SqlType type) {
    Seq<Value> values =
        switch (type) {
          case BOOLEAN -> Vector.of(Value.FALSE, Value.TRUE);
          case DECIMAL -> Vector.of(Value.of(BigDecimal.ONE), Value.of(BigDecimal.ZERO));
          case FLOAT -> Vector.of(Value.of(1.0), Value.of(0.0));
          case TEXT -> Vector.of(Value.of("a"), Value.of(""));
          case DATE -> Vector.of(Value.of(LocalDate.EPOCH));
          case TIMESTAMP -> Vector.of(Value.of(LocalDate.EPOCH.atStartOfDay()));
          case INTERVAL -> Vector.of(new Value.Interval(0, Duration.ZERO));
          case INTEGER, UNKNOWN -> Vector.of(Value.of(1), Value.of(0));
        };
    return values.map(Term.Constant::new);
  }

  private static Seq<Condition> conditions(Seq<Term> arguments) {
    Seq<Seq<Term>> pairs =
        Seq.<Seq<Term>>narrow(arguments.toVector().combinations(2))
            .filter(pair -> pair.head().type() == pair.last().type());
    return Vector.of(Condition.TRUE, Condition.FALSE)
        .appendAll(arguments.map(x -> Comparison.EQUAL.on(x, constants(x.type()).head())))
        .appendAll(pairs.map(pair -> new Condition.Holds(Comparison.EQUAL, pair)))
        .appendAll(arguments.map(x -> new Condition.IsNull(Condition.Polarity.POSITIVE, x)))
        .appendAll(arguments.map(x -> new Condition.IsNull(Condition.Polarity.NEGATED, x)))
        .appendAll(arguments.map(x -> Comparison.NOT_EQUAL.on(x, constants(x.type()).last())))
        .appendAll(pairs.map(pair -> new Condition.Holds(Comparison.AT_MOST, pair)))
        .append(Truths.UNKNOWN)
        .appendAll(
            written(arguments)
                .map(text -> Comparison.EQUAL.on(text, new Term.Constant(Value.of("1.0")))));
  }

  private static Seq<Term> terms(Seq<Term> arguments, SqlType type) {
    Seq<Term> alike = arguments.filter(x -> x.type() == type);
    return alike
        .appendAll(constants(type))
        .appendAll(alike.map(x -> new Term.Coalesce(Vector.of(x, constants(type).head()))))
        .append(new Term.Constant(Value.nullOf(type)))
        .appendAll(
            written(arguments)
                .flatMap(
                    text ->
                        Vector.of(
                            TextFunction.CONCAT.of(text, constants(SqlType.TEXT).head()),
                            TextFunction.LENGTH.of(text),
                            Conversion.TO_DECIMAL.of(TextFunction.LENGTH.of(text))))
                .filter(it -> it.type() == type));
  }

  /** The decimals as text, which shows their trailing zeros. */
  private static Seq<Term> written(Seq<Term> arguments) {
    return arguments.filter(x -> x.type() == SqlType.DECIMAL).map(x -> Conversion.TO_TEXT.of(x));
  }

  private static Seq<Aggregate> aggregates(Seq<Term> arguments, SqlType type) {
    Seq<Term> values = arguments.filter(x -> x.type() == type).orElse(constants(type).take(1));
    return Vector.of(AggregateFunction.SUM, AggregateFunction.MAX, AggregateFunction.COUNT)
        .flatMap(function -> values.map(x -> Aggregate.of(function, x)))
        .prepend(Aggregate.of(AggregateFunction.COUNT))
        .filter(it -> it.type() == type);
  }

  /** By all the arguments, which leaves no ties, with each of them in front; and last by none. */
  private static Seq<Seq<SortKey>> orderings(Seq<Term> arguments) {
    return Vector.of(SortKey.Direction.values())
        .flatMap(
            direction ->
                arguments.map(
                    first ->
                        arguments
                            .remove(first)
                            .prepend(first)
                            .map(
                                it ->
                                    new SortKey(
                                        it,
                                        direction,
                                        direction == SortKey.Direction.ASC
                                            ? SortKey.NullOrder.LAST
                                            : SortKey.NullOrder.FIRST))))
        .append(Vector.empty());
  }

  private static Seq<WindowCall> windows(Seq<Term> arguments, SqlType type) {
    Seq<Analytic> ranks =
        Vector.of(Positional.Kind.ROW_NUMBER, Positional.Kind.RANK)
            .map(kind -> new Positional(kind, Vector.empty()));
    return aggregates(arguments, type)
        .map(it -> new WindowCall(it, Vector.empty(), Vector.empty(), Frame.WHOLE))
        .appendAll(
            orderings(arguments)
                .init()
                .flatMap(
                    order ->
                        ranks.map(it -> new WindowCall(it, Vector.empty(), order, Frame.RUNNING))))
        .filter(it -> it.function().type() == type);
  }
}
