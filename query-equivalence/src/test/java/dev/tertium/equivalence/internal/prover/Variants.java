package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.Mutants;
import dev.tertium.sql.Translations;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Rewrites of a query at one place. Some are sound, some only nearly; the tests do not need to know
 * which, since they evaluate whatever is proved.
 */
final class Variants extends Rewriter {
  private final Random random;
  private int skip;

  private Variants(int skip, long seed) {
    this.skip = skip;
    this.random = new Random(seed);
  }

  /** Up to {@code count} of a query's variants and mutants. */
  static Seq<Query> of(Query query, int count, long seed) {
    Random random = new Random(seed);
    int places = Nodes.of(Query.class, query).size() + Nodes.of(Condition.class, query).size();
    Seq<Query> variants =
        Array.fill(
            2 * count,
            () -> new Variants(random.nextInt(places), random.nextLong()).query(query, 0));
    List<Query> all =
        variants.appendAll(Mutants.of(query).take(count)).distinct().remove(query).toJavaList();
    Collections.shuffle(all, random);
    return Array.ofAll(all).take(count);
  }

  @Override
  public Query query(Query query, int depth) {
    return skip-- == 0 ? oneOf(ofAny(query).appendAll(ofKind(query))) : super.query(query, depth);
  }

  @Override
  public Condition condition(Condition condition, int depth) {
    if (skip-- != 0) {
      return super.condition(condition, depth);
    }
    Seq<Condition> variants =
        Array.of(
            new Condition.IsTrue(condition),
            new Condition.Not(new Condition.IsTrue(new Condition.Not(condition))),
            Translations.tt(condition),
            new Condition.Exists(
                new Query.Select(
                    Quantifier.ALL,
                    Vector.of(new Item(constant(1), "one")),
                    Vector.empty(),
                    condition)));
    if (condition instanceof Condition.Same same) {
      return oneOf(variants.append(Comparison.EQUAL.on(same.left(), same.right())));
    }
    if (condition instanceof Condition.Exists exists) {
      Term count =
          new Term.Scalar(
              group(
                  Vector.empty(),
                  Vector.of(Aggregate.of(AggregateFunction.COUNT)),
                  Binding.of(wrapped(exists.query()), "e")));
      return Comparison.GREATER.on(count, constant(random.nextInt(2)));
    }
    return oneOf(variants);
  }

  private Seq<Query> ofAny(Query query) {
    Binding rows = Binding.of(wrapped(query), "q");
    Seq<Term> columns = rows.attributes(0);
    Condition test =
        Comparison.AT_MOST.on(
            columns.head(),
            columns.findLast(column -> column.type() == columns.head().type()).get());
    Query known =
        union(select(columns, rows, test), select(columns, rows, new Condition.Not(test)));
    return Array.of(
        new Query.Select(
            Quantifier.DISTINCT,
            select(columns, rows, Condition.TRUE).items(),
            Vector.of(rows),
            Condition.TRUE),
        known,
        union(
            known,
            select(
                columns,
                rows,
                new Condition.IsNull(Condition.Polarity.POSITIVE, new Term.TruthOf(test)))),
        new Query.SetOperation(
            oneOf(Array.of(SetOperator.values())),
            oneOf(Array.of(Quantifier.values())),
            query,
            known));
  }

  private Seq<Query> ofKind(Query query) {
    if (query instanceof Query.Select select && select.from().size() > 1) {
      int last = select.from().size() - 1;
      Rewriter reverse = Substitution.renumber(index -> index <= last ? last - index : index);
      Seq<Item> items = reverse.terms(select.terms(), 0).zipWith(select.names(), Item::new);
      return Array.of(
          new Query.Select(
              select.quantifier(),
              items,
              select.from().reverse(),
              reverse.condition(select.where(), 0)));
    }
    if (query instanceof Query.SetOperation it) {
      return Array.of(
          new Query.SetOperation(it.operator(), it.quantifier(), it.right(), it.left()));
    }
    if (query instanceof Query.Sort sort) {
      Query.Sort inner =
          new Query.Sort(
              sort.input(),
              sort.keys().take(random.nextInt(3)),
              0,
              Option.of(1L + random.nextInt(3)),
              sort.input().arity());
      Query nested =
          new Query.Sort(
              sort.input().withTable(new Table.Derived(inner)),
              sort.keys(),
              sort.offset(),
              sort.limit(),
              sort.arity());
      return Array.fill(4, nested);
    }
    if (query instanceof Query.Group group && !group.from().isEmpty()) {
      Seq<Aggregate> distinct =
          group
              .aggregates()
              .map(
                  it ->
                      it.arguments().isEmpty()
                          ? it
                          : new Aggregate(
                              it.function(), Quantifier.DISTINCT, it.arguments(), it.order()));
      return Array.fill(3, inTwoSteps(group))
          .append(new Query.Group(group.keys(), distinct, group.from(), group.where()));
    }
    return Array.empty();
  }

  /** Aggregates finer groups first, and then their results. */
  private Query inTwoSteps(Query.Group group) {
    Seq<Term> finer = group.keys().append(oneOf(Binding.attributes(group.from())));
    Binding partial =
        Binding.of(new Query.Group(finer, group.aggregates(), group.from(), group.where()), "p");
    Seq<Term> columns = partial.attributes(0);
    Seq<Aggregate> combined =
        group
            .aggregates()
            .zipWith(
                columns.drop(finer.size()),
                (it, column) ->
                    Aggregate.of(
                        it.function() == AggregateFunction.COUNT
                            ? AggregateFunction.SUM
                            : it.arguments().size() > 1 ? AggregateFunction.MIN : it.function(),
                        column));
    return group(columns.take(group.keys().size()), combined, partial);
  }

  /** A star may be ambiguous under EXISTS only. */
  private static Query wrapped(Query query) {
    return query instanceof Query.SelectStar star ? star.expand() : query;
  }

  private static Query group(Seq<Term> keys, Seq<Aggregate> aggregates, Binding rows) {
    return new Query.Group(keys, aggregates, Vector.of(rows), Condition.TRUE);
  }

  private static Query.Select select(Seq<Term> terms, Binding rows, Condition where) {
    return new Query.Select(
        Quantifier.ALL, terms.zipWith(rows.names(), Item::new), Vector.of(rows), where);
  }

  private static Query union(Query left, Query right) {
    return new Query.SetOperation(SetOperator.UNION, Quantifier.ALL, left, right);
  }

  private static Term constant(long value) {
    return new Term.Constant(Value.of(value));
  }

  private <T> T oneOf(Seq<T> all) {
    return all.get(random.nextInt(all.size()));
  }
}
