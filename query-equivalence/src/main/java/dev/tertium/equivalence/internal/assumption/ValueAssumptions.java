package dev.tertium.equivalence.internal.assumption;

import dev.tertium.equivalence.Assumption.Kind;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.equivalence.internal.problem.Uninterpreted;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.TableTrait;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The assumptions that an engine's values are the core's: finite, exact, typed and ordered alike.
 */
final class ValueAssumptions {
  private ValueAssumptions() {}

  /** A column or an expression, and what is assumed of it. */
  private record Use(CallAssumption assumption, String subject) {}

  /**
   * One for each kind that a query or a CHECK of some names needs, about what the two sides do not
   * share.
   */
  static Seq<PossibleAssumption> of(Problem problem, Seq<String> constraints) {
    Function<Query, Seq<Use>> usesIn =
        query ->
            Lineages.of(problem.schema())
                .collect(query, (node, context) -> uses(node, context, query, problem));
    Seq<Seq<Use>> sides = problem.queries().map(usesIn);
    Seq<Query> checked =
        constraints.isEmpty()
            ? Vector.empty()
            : problem
                .tables()
                .flatMap(
                    table ->
                        table
                            .constraints(Constraint.Check.class)
                            .filter(check -> constraints.contains(check.name()))
                            .map(check -> Selects.star(table.binding(), check.condition())));
    Seq<Use> differing = PossibleAssumption.difference(sides);
    return sides
        .appendAll(checked.map(usesIn))
        .flatMap(uses -> uses)
        .groupBy(use -> use.assumption.kind)
        .toVector()
        .map(
            group -> {
              Seq<Use> shown = differing.filter(group._2::contains).orElse(group._2);
              return PossibleAssumption.of(
                  group._1,
                  shown
                      .groupBy(use -> use.assumption.statement)
                      .map(
                          alike ->
                              alike._1.formatted(
                                  PossibleAssumption.listed(alike._2.map(Use::subject), "or")))
                      .mkString(", and "));
            });
  }

  /** The error of an engine that stops at an overflow, if the sides differ in their arithmetic. */
  static Option<String> overflow(Problem problem) {
    if (problem.follows(Convention.DYNAMIC_TYPING)) {
      return Option.none();
    }
    Seq<String> differing =
        PossibleAssumption.difference(
            problem
                .queries()
                .map(
                    query ->
                        Lineages.of(problem.schema())
                            .collect(
                                query,
                                (node, context) ->
                                    site(node, context, query, problem)
                                        .toVector()
                                        .flatMap(call -> call.itselfIf(call.mayOverflow())))));
    return Option.when(
        !differing.isEmpty(), () -> "an overflow in " + PossibleAssumption.listed(differing, "or"));
  }

  /**
   * A problem whose proof holds of the given one on an engine, without the withheld assumptions.
   */
  static Problem weakened(Problem problem) {
    if (problem.withheld().isEmpty()) {
      return problem;
    }
    Problem weaker = problem.withQueries(problem.queries().map(query -> weakened(query, problem)));
    for (TableDefinition table : problem.tables()) {
      boolean hasFractions =
          problem.withheld().contains(Kind.DECLARED_TYPES) && isLoose(table.name(), problem);
      weaker =
          weaker.withTable(
              table.name(),
              it ->
                  new TableDefinition(
                      it.name(),
                      hasFractions
                          ? it.columns().map(ValueAssumptions::withFractions)
                          : it.columns(),
                      it.constraints().map(constraint -> weakened(constraint, it, problem))));
    }
    return weaker;
  }

  private static Constraint weakened(
      Constraint constraint, TableDefinition table, Problem problem) {
    return constraint instanceof Constraint.Check check
            && weakened(Selects.star(table.binding(), check.condition()), problem)
                instanceof Query.SelectStar rows
        ? new Constraint.Check(check.name(), rows.where())
        : constraint;
  }

  private static Query weakened(Query query, Problem problem) {
    return (Query)
        Lineages.of(problem.schema())
            .rewrite(
                query,
                (node, rewritten, context) -> {
                  Seq<CallAssumption> withheld =
                      uses(node, context, query, problem)
                          .map(Use::assumption)
                          .distinct()
                          .filter(it -> problem.withheld().contains(it.kind));
                  return withheld.isEmpty()
                      ? rewritten
                      : weakened(rewritten, withheld, site(node, context, query, problem));
                });
  }

  /** The columns of a type that flow into a value and that SQLite does not check. */
  static Seq<String> loose(Lineage value, SqlType type, Problem problem) {
    return value
        .sources(type::equals)
        .filter(source -> source.table().exists(table -> isLoose(table, problem)))
        .map(Object::toString);
  }

  private static boolean isLoose(String table, Problem problem) {
    return problem.follows(Convention.DYNAMIC_TYPING)
        && !TableDefinition.isParameter(table)
        && !Catalog.of(problem.schema()).traits(table).contains(TableTrait.STRICT);
  }

  private static Option<CallSite> site(Node node, Lineages context, Query query, Problem problem) {
    return node instanceof Term.Apply call && call.function() instanceof Builtin
        ? Option.of(new CallSite(call, context, query, problem))
        : Option.none();
  }

  private static Seq<Use> uses(Node node, Lineages context, Query query, Problem problem) {
    BiFunction<CallAssumption, Seq<String>, Seq<Use>> each =
        (assumption, subjects) -> subjects.map(subject -> new Use(assumption, subject));
    Seq<Use> uses =
        site(node, context, query, problem)
            .toVector()
            .flatMap(
                call ->
                    Vector.of(CallAssumption.values())
                        .flatMap(it -> each.apply(it, it.subjects(call))));
    // MySQL's IS NULL is true of the zero date in a column that is NOT NULL.
    if (node instanceof Condition.IsNull test
        && test.polarity() == Condition.Polarity.POSITIVE
        && test.term().type().isTemporal()
        && problem.follows(Convention.ZERO_DATES)) {
      return each.apply(
          CallAssumption.ZERO_DATE,
          context
              .of(test.term())
              .sources(SqlType::isTemporal)
              .filter(it -> !it.column().isNullable())
              .map(Object::toString));
    }
    for (Aggregate sum :
        Subtrees.aggregatesOf(node)
            .filter(it -> problem.follows(Convention.DYNAMIC_TYPING) && sumsFractions(it))) {
      uses =
          uses.appendAll(
              each.apply(
                  CallAssumption.INFINITE_SUM,
                  context
                      .inside(node)
                      .of(sum)
                      .sources(Lineage::canBeWrittenOtherwise)
                      .map(Object::toString)));
    }
    for (Term term : orderedOrSummed(node)) {
      Lineages scope = node instanceof Query ? context.inside(node) : context;
      if (term.type() == SqlType.TEXT
          && !(term instanceof Term.Constant)
          && problem.follows(Convention.LOCALE_ORDER)) {
        uses = uses.append(new Use(CallAssumption.STATED_COLLATION, scope.of(term).text()));
      } else if (term.type() == SqlType.INTEGER && problem.follows(Convention.DYNAMIC_TYPING)) {
        uses =
            uses.appendAll(
                each.apply(
                    CallAssumption.LOOSE_COLUMN, loose(scope.of(term), SqlType.INTEGER, problem)));
      }
    }
    return uses;
  }

  /** The operands of which a node needs more than to know when they are equal. */
  private static Seq<Term> orderedOrSummed(Node node) {
    if (node instanceof Condition.Holds holds) {
      return holds.predicate() instanceof Comparison it
              && it != Comparison.EQUAL
              && it != Comparison.NOT_EQUAL
          ? holds.arguments()
          : Vector.empty();
    }
    if (node instanceof Term.Apply call) {
      return call.function() == Arithmetic.GREATEST || call.function() == Arithmetic.LEAST
          ? call.arguments()
          : Vector.empty();
    }
    Seq<SortKey> keys =
        node instanceof Query.Sort sort
            ? sort.keys()
            : node instanceof Query.Window window
                ? window.calls().flatMap(WindowCall::order)
                : Vector.empty();
    return Subtrees.aggregatesOf(node)
        .filter(it -> it.function() != AggregateFunction.COUNT)
        .flatMap(
            it -> it.function().dependsOnOrder() ? it.order().map(SortKey::term) : it.arguments())
        .appendAll(keys.map(SortKey::term));
  }

  private static Node weakened(Node node, Seq<CallAssumption> withheld, Option<CallSite> site) {
    if (node instanceof Term.Apply call
        && site.exists(it -> withheld.exists(assumption -> !assumption.subjects(it).isEmpty()))) {
      Term.Apply original = site.get().term();
      boolean loose =
          withheld.contains(CallAssumption.LOOSE_COLUMN)
              && call.type() == SqlType.INTEGER
              && call.function() instanceof Arithmetic;
      ScalarFunction.Nulls nulls =
          call.function().nulls() == ScalarFunction.Nulls.EXACTLY_FROM_NULL
                  && withheld.exists(CallAssumption::givesNull)
              ? ScalarFunction.Nulls.AT_LEAST_FROM_NULL
              : call.function().nulls();
      String name =
          call.function().getClass().getName()
              + call.function().name()
              + original.arguments().map(Term::type).mkString(" ")
              + withheld.map(it -> it.tag(site.get())).mkString();
      return new Term.Apply(
          new Uninterpreted(
              name, nulls, Builtin.is(call.function(), Definition.Property.COMMUTATIVE)),
          call.arguments(),
          loose ? SqlType.DECIMAL : call.type());
    }
    if (node instanceof Condition.IsNull test) {
      return new Condition.IsNull(
          test.polarity(),
          unknown(
              "unless zero",
              ScalarFunction.Nulls.AT_LEAST_FROM_NULL,
              test.term(),
              test.term().type()));
    }
    Node summing =
        withheld.contains(CallAssumption.LOOSE_COLUMN)
            ? withAggregates(node, ValueAssumptions::summingAnything)
            : node;
    return withheld.contains(CallAssumption.INFINITE_SUM)
        ? withNullableSums((Query) summing)
        : summing;
  }

  private static Node withAggregates(Node node, UnaryOperator<Aggregate> change) {
    if (node instanceof Query.Window window) {
      return new Query.Window(
          window.input(),
          window
              .calls()
              .map(
                  call ->
                      call.function() instanceof Aggregate it
                          ? new WindowCall(
                              change.apply(it), call.partition(), call.order(), call.frame())
                          : call));
    }
    return node instanceof Query.Group group
        ? new Query.Group(group.keys(), group.aggregates().map(change), group.from(), group.where())
        : node;
  }

  /** SUM takes a text for a number. */
  private static Aggregate summingAnything(Aggregate it) {
    if (it.function() != AggregateFunction.SUM || it.type() != SqlType.INTEGER) {
      return it;
    }
    Term number =
        unknown(
            "as number",
            ScalarFunction.Nulls.EXACTLY_FROM_NULL,
            it.arguments().head(),
            SqlType.DECIMAL);
    return new Aggregate(it.function(), it.quantifier(), Vector.of(number), it.order());
  }

  /** The functions of a grouping or a window give its last columns. */
  private static Query withNullableSums(Query query) {
    Seq<? extends Analytic> functions =
        query instanceof Query.Window window
            ? window.calls().map(WindowCall::function)
            : Subtrees.aggregatesOf(query);
    Binding rows = Binding.of(query, "sums");
    Seq<Term> results =
        rows.attributes(0)
            .takeRight(functions.size())
            .zipWith(
                functions,
                (column, function) ->
                    sumsFractions(function)
                        ? unknown(
                            "unless NaN",
                            ScalarFunction.Nulls.AT_LEAST_FROM_NULL,
                            column,
                            column.type())
                        : column);
    return Selects.of(rows.attributes(0).dropRight(results.size()).appendAll(results), rows);
  }

  private static boolean sumsFractions(Analytic function) {
    return function instanceof Aggregate it
        && it.function() == AggregateFunction.SUM
        && it.arguments().forAll(term -> term.type() != SqlType.INTEGER);
  }

  private static Term unknown(
      String name, ScalarFunction.Nulls nulls, Term argument, SqlType type) {
    return new Term.Apply(new Uninterpreted(name, nulls), Vector.of(argument), type);
  }

  /** An unchecked integer column holds any number. Texts come after them all. */
  private static Column withFractions(Column column) {
    return column.type() == SqlType.INTEGER
        ? new Column(
            column.name(), Domain.of(SqlType.DECIMAL), column.nullability(), column.byDefault())
        : column;
  }
}
