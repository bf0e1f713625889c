package dev.tertium.rules;

import static dev.tertium.sql.core.Quantifier.ALL;

import dev.tertium.rules.internal.kernel.Truths;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Condition.And;
import dev.tertium.sql.core.Condition.Exists;
import dev.tertium.sql.core.Condition.Holds;
import dev.tertium.sql.core.Condition.In;
import dev.tertium.sql.core.Condition.IsNull;
import dev.tertium.sql.core.Condition.IsTrue;
import dev.tertium.sql.core.Condition.Not;
import dev.tertium.sql.core.Condition.Or;
import dev.tertium.sql.core.Condition.Polarity;
import dev.tertium.sql.core.Condition.Same;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Table.OuterJoin;
import dev.tertium.sql.core.Table.Side;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * Rewrites as a user would write them: each right one beside the ways in which it can be broken.
 */
final class JavaRewrites {
  /** A rewrite that is right unless it is asked for one of its mistakes, which count from 1. */
  record Family(String name, int mistakes, IntFunction<BiFunction<Schema, Node, Node>> atNode) {
    /** It applies to every node, from the leaves up. */
    BiFunction<Schema, Query, Query> rewrite(int mistake) {
      return (schema, query) ->
          (Query)
              Lineages.of(schema)
                  .rewrite(
                      query, (old, node, context) -> atNode.apply(mistake).apply(schema, node));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static final Seq<Family> FAMILIES =
      Vector.of(
          family("De Morgan and double negation", 2, JavaRewrites::deMorgan),
          family("negated comparisons", 2, JavaRewrites::negatedComparison),
          family("constants in AND and OR", 2, JavaRewrites::units),
          family("conditions that repeat", 2, JavaRewrites::repeated),
          family("IS TRUE", 2, JavaRewrites::isTrue),
          family("IS NOT DISTINCT FROM", 2, JavaRewrites::same),
          family("COALESCE as CASE", 2, JavaRewrites::coalesce),
          family("IN as EXISTS", 2, JavaRewrites::inToExists),
          family("what EXISTS ignores", 3, JavaRewrites::underExists),
          family("mirrored joins", 2, JavaRewrites::mirror),
          family("filters below outer joins", 2, JavaRewrites::belowOuterJoin),
          family("filters below set operations", 2, JavaRewrites::belowSetOperation),
          family("filters below groupings", 1, JavaRewrites::belowGrouping),
          family("filters below sorts", 2, JavaRewrites::belowSort),
          family("filters below windows", 1, JavaRewrites::belowWindow),
          family("needless sorts", 3, JavaRewrites::dropSort),
          family("limits into unions", 2, JavaRewrites::limitIntoUnion),
          family("DISTINCT below set operations", 2, JavaRewrites::distinctOperand),
          family("DISTINCT in aggregates", 2, JavaRewrites::distinctAggregate),
          new Family(
              "COUNT of a column",
              2,
              mistake -> (schema, node) -> countRows(mistake, schema, node)),
          new Family(
              "DISTINCT over a key",
              2,
              mistake -> (schema, node) -> distinctKey(mistake, schema, node)));

  private JavaRewrites() {}

  private static Family family(String name, int mistakes, BiFunction<Integer, Node, Node> atNode) {
    return new Family(name, mistakes, mistake -> (schema, node) -> atNode.apply(mistake, node));
  }

  private static Node deMorgan(int mistake, Node node) {
    if (!(node instanceof Not not)) {
      return node;
    }
    if (not.operand() instanceof And it) {
      return mistake == 1
          ? new And(new Not(it.left()), new Not(it.right()))
          : new Or(new Not(it.left()), new Not(it.right()));
    }
    if (not.operand() instanceof Or it) {
      return new And(new Not(it.left()), mistake == 2 ? it.right() : new Not(it.right()));
    }
    return not.operand() instanceof Not inner ? inner.operand() : node;
  }

  private static Node negatedComparison(int mistake, Node node) {
    if (!(node instanceof Not not
        && not.operand() instanceof Holds test
        && test.predicate() instanceof Comparison it)) {
      return node;
    }
    Condition opposite =
        new Holds(
            mistake == 1 && it == Comparison.LESS ? Comparison.GREATER : it.complement(),
            test.arguments());
    return mistake == 2 ? new IsTrue(opposite) : opposite;
  }

  private static Node units(int mistake, Node node) {
    if (node instanceof And it && it.right() instanceof Condition.Literal) {
      return it.right() == Condition.TRUE || mistake == 1 ? it.left() : Condition.FALSE;
    }
    if (node instanceof Or it && it.left() instanceof Condition.Literal) {
      return it.left() == Condition.TRUE || mistake == 2 ? it.left() : it.right();
    }
    return node;
  }

  private static Node repeated(int mistake, Node node) {
    if (node instanceof Holds it
        && it.predicate() == Comparison.EQUAL
        && it.arguments().distinct().size() == 1) {
      Condition known = new IsNull(Polarity.NEGATED, it.arguments().head());
      return mistake == 1 ? known : new Or(known, Truths.UNKNOWN);
    }
    return node instanceof Or it && it.left().equals(it.right())
        ? (mistake == 2 ? Condition.TRUE : it.left())
        : node;
  }

  private static Node isTrue(int mistake, Node node) {
    if (node instanceof Query.Select it && it.where() instanceof IsTrue test) {
      return where(it, test.operand());
    }
    if (mistake == 2 && node instanceof Not not && not.operand() instanceof IsTrue test) {
      return new IsTrue(new Not(test.operand()));
    }
    return node instanceof IsTrue test
            && (test.operand() instanceof Exists || (mistake == 1 && test.operand() instanceof In))
        ? test.operand()
        : node;
  }

  private static Node same(int mistake, Node node) {
    if (!(node instanceof Same it)) {
      return node;
    }
    Condition equal = Comparison.EQUAL.on(it.left(), it.right());
    Condition left = new IsNull(Polarity.POSITIVE, it.left());
    return new Or(
        mistake == 1 ? equal : new IsTrue(equal),
        mistake == 2 ? left : new And(left, new IsNull(Polarity.POSITIVE, it.right())));
  }

  private static Node coalesce(int mistake, Node node) {
    if (!(node instanceof Term.Coalesce it)) {
      return node;
    }
    Seq<Term> terms = mistake == 1 ? it.terms().take(2) : it.terms();
    Seq<Term.Branch> branches =
        terms.init().map(term -> new Term.Branch(new IsNull(Polarity.NEGATED, term), term));
    return new Term.Case(mistake == 2 ? branches.reverse() : branches, terms.last());
  }

  private static Node inToExists(int mistake, Node node) {
    if (!(node instanceof Query.Select select
        && select.where() instanceof In in
        && (in.polarity() == Polarity.POSITIVE || mistake == 1))) {
      return node;
    }
    Binding rows = table(in.query());
    Seq<Condition> equal =
        Substitution.lift(1)
            .terms(in.terms(), 0)
            .zipWith(
                rows.attributes(0),
                (a, b) -> mistake == 2 ? new Same(a, b) : Comparison.EQUAL.on(a, b));
    Condition match = new Exists(From.of(rows).where(Condition.all(equal)).selectStar());
    return where(select, in.polarity() == Polarity.POSITIVE ? match : new Not(match));
  }

  private static Node underExists(int mistake, Node node) {
    if (!(node instanceof Exists exists)) {
      return node;
    }
    if (exists.query() instanceof Query.Group it && (!it.keys().isEmpty() || mistake == 1)) {
      return new Exists(new Query.SelectStar(ALL, it.from(), it.where()));
    }
    if (exists.query() instanceof Query.Sort it
        && (it.offset() == 0 || mistake == 2)
        && (!it.limit().contains(0L) || mistake == 3)) {
      return new Exists(From.of(it.input()).selectStar());
    }
    return node;
  }

  private static Node mirror(int mistake, Node node) {
    if (!(node instanceof OuterJoin it) || it.side() == Side.LEFT) {
      return node;
    }
    Condition on = Substitution.renumber(i -> i < 2 ? 1 - i : i).condition(it.on(), 0);
    Side side =
        it.side() == Side.RIGHT
            ? (mistake == 1 ? Side.RIGHT : Side.LEFT)
            : (mistake == 2 ? Side.LEFT : Side.FULL);
    Binding swapped =
        new Binding(
            new OuterJoin(side, it.right(), it.left(), on),
            "j",
            Binding.numbered("c", it.types().size()));
    Seq<Term> columns = swapped.attributes(0).rotateLeft(it.right().arity());
    return new Table.Derived(From.of(swapped).select(columns.toJavaArray(Term[]::new)));
  }

  private static Node belowOuterJoin(int mistake, Node node) {
    return filterOf(
        node,
        (rows, filter) ->
            rows.table() instanceof OuterJoin it
                    && (it.side() == Side.LEFT
                        || it.side()
                            == (mistake == 1 ? Side.FULL : mistake == 2 ? Side.RIGHT : Side.LEFT))
                    && reads(filter).forAll(i -> i < it.left().arity())
                ? Option.of(
                    new OuterJoin(
                        it.side(),
                        it.left().withTable(new Table.Derived(filtered(it.left(), filter))),
                        it.right(),
                        it.on()))
                : Option.none());
  }

  private static Node belowSetOperation(int mistake, Node node) {
    return filterOver(
        Query.SetOperation.class,
        node,
        (it, filter) -> {
          boolean skipsRight = mistake == 1 && it.operator() == SetOperator.UNION;
          boolean skipsLeft = mistake == 2 && it.operator() != SetOperator.UNION;
          return Option.of(
              new Query.SetOperation(
                  it.operator(),
                  it.quantifier(),
                  skipsLeft ? it.left() : filtered(table(it.left()), filter),
                  skipsRight ? it.right() : filtered(table(it.right()), filter)));
        });
  }

  private static Node belowGrouping(int mistake, Node node) {
    return filterOver(
        Query.Group.class,
        node,
        (it, filter) ->
            Option.when(
                (!it.keys().isEmpty() || mistake == 1)
                    && reads(filter).forAll(i -> i < it.keys().size()),
                () ->
                    new Query.Group(
                        it.keys(),
                        it.aggregates(),
                        it.from(),
                        new And(
                            it.where(),
                            Substitution.forInnermost(it.keys(), it.from().size())
                                .condition(filter, 0)))));
  }

  private static Node belowSort(int mistake, Node node) {
    return filterOver(
        Query.Sort.class,
        node,
        (it, filter) ->
            Option.when(
                (it.offset() == 0 || mistake == 1)
                    && it.limit().forAll(rows -> mistake == 2 && rows >= 10),
                () ->
                    new Query.Sort(
                        it.input().withTable(new Table.Derived(filtered(it.input(), filter))),
                        it.keys(),
                        it.offset(),
                        it.limit(),
                        it.arity())));
  }

  private static Node belowWindow(int mistake, Node node) {
    return filterOver(
        Query.Window.class,
        node,
        (it, filter) ->
            Option.when(
                reads(filter)
                    .forAll(
                        i ->
                            i < it.input().arity()
                                && (mistake == 1
                                    || it.calls()
                                        .forAll(
                                            call ->
                                                call.partition()
                                                    .contains(it.input().attributes(0).get(i))))),
                () ->
                    new Query.Window(
                        it.input().withTable(new Table.Derived(filtered(it.input(), filter))),
                        it.calls())));
  }

  private static Node dropSort(int mistake, Node node) {
    if (!(node instanceof Query.Sort it)) {
      return node;
    }
    if ((it.offset() == 0 || mistake == 1)
        && it.limit().forAll(rows -> mistake == 2 && rows >= 1000)) {
      return From.of(it.input())
          .select(it.input().attributes(0).take(it.arity()).toJavaArray(Term[]::new));
    }
    return mistake == 3
        ? new Query.Sort(it.input(), Vector.empty(), it.offset(), it.limit(), it.arity())
        : node;
  }

  private static Node limitIntoUnion(int mistake, Node node) {
    if (!(node instanceof Query.Sort it
        && it.limit().isDefined()
        && it.input().table() instanceof Table.Derived rows
        && rows.query() instanceof Query.SetOperation both
        && both.operator() == SetOperator.UNION
        && (both.quantifier() == ALL || mistake == 1))) {
      return node;
    }
    Option<Long> most = it.limit().map(n -> mistake == 2 ? n : n + it.offset());
    UnaryOperator<Query> cut =
        side -> new Query.Sort(table(side), it.keys(), 0, most, side.arity());
    Query union =
        new Query.SetOperation(
            both.operator(), both.quantifier(), cut.apply(both.left()), cut.apply(both.right()));
    return new Query.Sort(
        it.input().withTable(new Table.Derived(union)),
        it.keys(),
        it.offset(),
        it.limit(),
        it.arity());
  }

  private static Node distinctOperand(int mistake, Node node) {
    return node instanceof Query.SetOperation it
            && it.right() instanceof Query.Select right
            && right.quantifier() != ALL
            && (it.quantifier() != ALL
                || (mistake == 1 && it.operator() == SetOperator.EXCEPT)
                || (mistake == 2 && it.operator() == SetOperator.INTERSECT))
        ? new Query.SetOperation(
            it.operator(),
            it.quantifier(),
            it.left(),
            new Query.Select(ALL, right.items(), right.from(), right.where()))
        : node;
  }

  private static Node distinctAggregate(int mistake, Node node) {
    Seq<AggregateFunction> ignoring =
        Vector.of(
            AggregateFunction.MIN,
            AggregateFunction.MAX,
            AggregateFunction.SUM,
            AggregateFunction.COUNT);
    return aggregates(
        node,
        (group, it) ->
            ignoring.take(2).append(ignoring.get(mistake + 1)).contains(it.function())
                ? new Aggregate(it.function(), ALL, it.arguments(), it.order())
                : it);
  }

  private static Node countRows(int mistake, Schema schema, Node node) {
    return aggregates(
        node,
        (group, it) ->
            it.function() == AggregateFunction.COUNT
                    && (it.quantifier() == ALL || mistake == 1)
                    && it.arguments()
                        .forAll(
                            term ->
                                Facts.of(schema).inside(group.from()).neverNull(term, group.where())
                                    || (mistake == 2 && term instanceof Term.Apply))
                ? Aggregate.of(AggregateFunction.COUNT)
                : it);
  }

  private static Node distinctKey(int mistake, Schema schema, Node node) {
    if (!(node instanceof Query.Select it
        && (it.from().size() == 1 || (mistake == 1 && it.from().size() == 2))
        && it.from().head().table() instanceof Table.Stored stored)) {
      return node;
    }
    boolean showsKey =
        schema
            .table(stored.name())
            .get()
            .constraints(Constraint.Key.class)
            .exists(
                key ->
                    (key.kind() == Constraint.Key.Kind.PRIMARY || mistake == 2)
                        && it.terms()
                            .containsAll(key.columns().map(it.from().head().attributes(0)::get)));
    return showsKey ? new Query.Select(ALL, it.items(), it.from(), it.where()) : node;
  }

  private static Node aggregates(Node node, BiFunction<Query.Group, Aggregate, Aggregate> change) {
    return node instanceof Query.Group it
        ? new Query.Group(
            it.keys(), it.aggregates().map(one -> change.apply(it, one)), it.from(), it.where())
        : node;
  }

  /** A SELECT of one table, with a table that has its filter inside, if there is one. */
  private static Node filterOf(Node node, BiFunction<Binding, Condition, Option<Table>> inside) {
    return node instanceof Query.Select it && it.from().size() == 1 && it.where() != Condition.TRUE
        ? inside
            .apply(it.from().head(), it.where())
            .fold(
                () -> node,
                table ->
                    new Query.Select(
                        it.quantifier(),
                        it.items(),
                        Vector.of(it.from().head().withTable(table)),
                        Condition.TRUE))
        : node;
  }

  private static <Q extends Query> Node filterOver(
      Class<Q> kind, Node node, BiFunction<Q, Condition, Option<Query>> inside) {
    return filterOf(
        node,
        (rows, filter) ->
            rows.table() instanceof Table.Derived it && kind.isInstance(it.query())
                ? inside.apply(kind.cast(it.query()), filter).map(Table.Derived::new)
                : Option.none());
  }

  private static Seq<Integer> reads(Condition filter) {
    return Nodes.freeAttributes(filter).filter(it -> it.table() == 0).map(Term.Attribute::column);
  }

  private static Query where(Query.Select select, Condition filter) {
    return new Query.Select(select.quantifier(), select.items(), select.from(), filter);
  }

  private static Query filtered(Binding rows, Condition filter) {
    return From.of(rows).where(filter).selectStar();
  }

  private static Binding table(Query query) {
    return new Binding(new Table.Derived(query), "q", Binding.numbered("c", query.arity()));
  }
}
