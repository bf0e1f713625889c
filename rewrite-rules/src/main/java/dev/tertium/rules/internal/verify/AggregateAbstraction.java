package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * Makes SUM(w(row)) stand for any aggregate, by applying an uninterpreted function to it. On one
 * database there are weights w, the powers of a large number, from whose sum the bag of rows can be
 * read off; so every function of that bag is some function of the sum. An aggregate that combines
 * the results of another is that same function, of the sum of their sums.
 */
final class AggregateAbstraction extends Rewriter {
  private final Seq<SideCondition.Combines> combinations;

  AggregateAbstraction(Equation rule) {
    this.combinations = rule.conditions(SideCondition.Combines.class);
  }

  /** The aggregate that has a sum of weights. */
  static Term decoded(Symbol aggregate, Term sum) {
    return new Term.Apply(decoder(aggregate), Vector.of(sum), sum.type());
  }

  @Override
  public Query query(Query query, int depth) {
    Query rewritten = super.query(query, depth);
    if (Subtrees.aggregatesOf(rewritten).forAll(it -> Symbol.callIn(it).isEmpty())) {
      return rewritten;
    }
    if (rewritten instanceof Query.Group group) {
      return grouped(group);
    }
    Query.Window window = (Query.Window) rewritten;
    Seq<Term> columns = Binding.of(window, "w").attributes(0);
    int arity = window.input().arity();
    return select(
        columns
            .take(arity)
            .appendAll(
                window
                    .calls()
                    .zipWith(columns.drop(arity), (call, sum) -> decoded(call.function(), sum))),
        window,
        window.names());
  }

  private Query grouped(Query.Group written) {
    Query.Group group = written;
    Seq<UnaryOperator<Term>> results = Vector.empty();
    for (int i = 0; i < written.aggregates().size(); i++) {
      Aggregate aggregate = written.aggregates().get(i);
      Option<Symbol> partial =
          Symbol.callIn(aggregate)
              .flatMap(call -> combinations.find(it -> it.total().equals(Symbol.of(call))))
              .map(SideCondition.Combines::partial);
      Seq<Binding> from = group.from();
      Option<WithSum> parts =
          partial.flatMap(
              it -> withSum(from, Symbol.callIn(aggregate).get().arguments().head(), it));
      if (parts.isEmpty()) {
        results = results.append(sum -> decoded(aggregate, sum));
        continue;
      }
      // Nothing is known of the combination of no results, which only a group without keys can be.
      Term count = new Term.Attribute(0, group.arity(), SqlType.INTEGER);
      Condition hasParts =
          written.keys().isEmpty() ? Comparison.GREATER.on(count, RowLimit.ZERO) : Condition.TRUE;
      results =
          results.append(
              sum ->
                  new Term.Case(
                      Vector.of(new Term.Branch(hasParts, decoded(partial.get(), sum))),
                      decoded(aggregate, sum)));
      group =
          new Query.Group(
              group.keys(),
              group
                  .aggregates()
                  .update(i, Aggregate.of(AggregateFunction.SUM, parts.get().sum))
                  .append(Aggregate.of(AggregateFunction.COUNT)),
              parts.get().from,
              group.where());
    }
    Seq<Term> columns = Binding.of(group, "g").attributes(0);
    int keys = group.keys().size();
    return select(
        columns.take(keys).appendAll(results.zipWith(columns.drop(keys), UnaryOperator::apply)),
        group,
        written.names());
  }

  /** Tables of which one has a further column, and a term over them. */
  private record WithSum(Seq<Binding> from, Term sum) {}

  /** The sum behind a term, if in each row the term is a result of the aggregate. */
  private static Option<WithSum> withSum(Seq<Binding> from, Term term, Symbol aggregate) {
    if (term instanceof Term.Apply call && call.function().equals(decoder(aggregate))) {
      return Option.of(new WithSum(from, call.arguments().head()));
    }
    if (!(term instanceof Term.Attribute column
        && column.table() < from.size()
        && from.get(column.table()).table() instanceof Table.Derived derived)) {
      return Option.none();
    }
    return withSum(derived.query(), column.column(), aggregate)
        .map(
            wider ->
                new WithSum(
                    from.update(column.table(), Binding.of(wider, "parts")),
                    new Term.Attribute(column.table(), wider.arity() - 1, term.type())));
  }

  private static Option<Query> withSum(Query query, int column, Symbol aggregate) {
    if (query instanceof Query.SetOperation both
        && both.operator() == SetOperator.UNION
        && both.quantifier() == Quantifier.ALL) {
      return withSum(both.left(), column, aggregate)
          .flatMap(
              left ->
                  withSum(both.right(), column, aggregate)
                      .map(
                          right ->
                              new Query.SetOperation(
                                  both.operator(), both.quantifier(), left, right)));
    }
    return FromWhere.plain(query)
        .flatMap(
            rows ->
                withSum(rows.from(), rows.terms().get(column), aggregate)
                    .map(
                        it ->
                            new Query.Select(
                                Quantifier.ALL,
                                rows.items().append(new Item(it.sum, "sum")),
                                it.from,
                                rows.where())));
  }

  private static Query select(Seq<Term> terms, Query from, Seq<String> names) {
    return Selects.named(terms, names, Vector.of(Binding.of(from, "g")));
  }

  private static Term decoded(Analytic function, Term sum) {
    return function instanceof Aggregate aggregate
        ? Symbol.callIn(aggregate).fold(() -> sum, call -> decoded(Symbol.of(call), sum))
        : sum;
  }

  private static Symbol decoder(Symbol aggregate) {
    return new Symbol(
        Role.EXPRESSION,
        new Slot(aggregate.label() + " of the sum", Slot.Range.ANY, SqlType.INTEGER),
        Vector.of(new Slot("sum", Slot.Range.TYPED, SqlType.INTEGER)));
  }
}
