package dev.tertium.rules.internal.search;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.kernel.Scoping;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Matches a query of the pattern with the whole of a query. */
record QueryMatcher(ScalarMatcher outer) {

  Goal inOrder(Query pattern, Query subject) {
    return query(pattern, subject, Share.Order.FIXED, shares -> Goal.MET);
  }

  Goal existence(Query pattern, Query subject) {
    for (Query.Select select : FromWhere.plain(pattern)) {
      return block(
          FromWhere.of(select).get(),
          FromWhere.of(plain(subject)).get(),
          (inner, open) -> Goal.MET);
    }
    return inOrder(pattern, subject);
  }

  Goal asTable(
      Query pattern, Query subject, FromMatcher.Open item, Function<Seq<ColumnImage>, Goal> rest) {
    FromMatcher tables = new FromMatcher(outer);
    if (pattern instanceof Query.Sort sort && subject instanceof Query.Sort other) {
      RowLimit wanted = RowLimit.of(sort);
      RowLimit found = RowLimit.of(other);
      return tables.through(
          Vector.of(wanted.input()),
          Vector.of(found.input()),
          item.id(),
          (inner, open) ->
              Goal.pairwise(wanted.counts(), found.counts(), (a, b) -> inner.terms(a, Vector.of(b)))
                  .and(new AnalyticMatcher(inner).keys(sort.keys(), open.keys(other.keys(), 0))),
          columns ->
              Goal.when(
                  other.arity() == other.input().arity(),
                  () -> rest.apply(columns.take(sort.arity()))));
    }
    Seq<Term> attributes = item.table().attributes(item.id());
    if (pattern instanceof Query.Window window && subject instanceof Query.Window other) {
      Seq<Term> results = attributes.drop(other.input().arity());
      return Goal.some(
          Share.all(
              window.calls().map(call -> AnalyticMatcher.isList(call.function())),
              results.size(),
              Share.Order.FIXED),
          shares ->
              tables.through(
                  Subtrees.boundBy(window),
                  Subtrees.boundBy(other),
                  item.id(),
                  (inner, open) ->
                      Goal.pairwise(
                          window.calls(),
                          shares,
                          (call, share) ->
                              new AnalyticMatcher(inner)
                                  .calls(
                                      call, share.of(other.calls()).map(it -> open.call(it, 0)))),
                  columns ->
                      rest.apply(columns.appendAll(shares.map(share -> share.imageIn(results))))));
    }
    return query(
        pattern,
        subject,
        Share.Order.FREE,
        shares -> rest.apply(shares.map(share -> share.imageIn(attributes))));
  }

  /** A query as a SELECT without DISTINCT. */
  static Query.Select plain(Query query) {
    return FromWhere.plain(query)
        .getOrElse(
            () -> {
              Binding table =
                  new Binding(new Table.Derived(query), "t", Scoping.distinct(query.names()));
              return Selects.named(table.attributes(0), query.names(), Vector.of(table));
            });
  }

  private Goal query(
      Query pattern, Query subject, Share.Order order, Function<Seq<Share>, Goal> rest) {
    if (pattern instanceof Query.SetOperation both) {
      return subject instanceof Query.SetOperation other
              && both.operator() == other.operator()
              && both.quantifier() == other.quantifier()
          ? query(
              both.left(),
              other.left(),
              Share.Order.FIXED,
              shares -> inOrder(both.right(), other.right()).and(rest.apply(shares)))
          : Goal.FAILED;
    }
    if (pattern instanceof Query.Values values) {
      return subject instanceof Query.Values other
          ? Goal.pairwise(
                  values.rows(),
                  other.rows(),
                  (a, b) -> terms(outer, a, b, Share.Order.FIXED, shares -> Goal.MET))
              .and(
                  Goal.when(
                      values.arity() == other.arity(),
                      () ->
                          rest.apply(
                              Vector.tabulate(
                                  values.arity(), i -> new Share(false, Vector.of(i))))))
          : Goal.FAILED;
    }
    if (pattern instanceof Query.Group group) {
      return subject instanceof Query.Group other
              && group.keys().isEmpty() == other.keys().isEmpty()
          ? group(group, other, rest)
          : Goal.FAILED;
    }
    if (pattern instanceof Query.Recursion) {
      return Goal.FAILED;
    }
    if (pattern instanceof Query.Sort || pattern instanceof Query.Window) {
      return Goal.when(
          pattern.getClass() == subject.getClass(),
          () -> query(plain(pattern), subject, order, rest));
    }
    Query.Select select = (Query.Select) FromWhere.of(pattern).get().query();
    Option<Query.Select> other =
        select.quantifier() == Quantifier.ALL
            ? Option.of(plain(subject))
            : FromWhere.of(subject)
                .flatMap(
                    it ->
                        it.query() instanceof Query.Select found
                                && found.quantifier() == Quantifier.DISTINCT
                            ? Option.of(found)
                            : Option.none());
    return Goal.some(
        other,
        found ->
            block(
                FromWhere.of(select).get(),
                FromWhere.of(found).get(),
                (inner, open) ->
                    terms(inner, select.terms(), open.terms(found.terms(), 0), order, rest)));
  }

  private Goal group(Query.Group pattern, Query.Group subject, Function<Seq<Share>, Goal> rest) {
    return block(
        FromWhere.of(pattern).get(),
        FromWhere.of(subject).get(),
        (inner, open) ->
            terms(
                inner,
                pattern.keys(),
                open.terms(subject.keys(), 0),
                Share.Order.FREE,
                keys -> {
                  Seq<Aggregate> aggregates = subject.aggregates().map(it -> open.aggregate(it, 0));
                  Seq<Boolean> lists = pattern.aggregates().map(AnalyticMatcher::isList);
                  return Goal.some(
                      Share.all(lists, aggregates.size(), Share.Order.FREE),
                      shares ->
                          Goal.pairwise(
                                  pattern.aggregates(),
                                  shares,
                                  (one, share) ->
                                      new AnalyticMatcher(inner)
                                          .aggregates(one, share.of(aggregates)))
                              .and(
                                  rest.apply(
                                      keys.appendAll(
                                          shares.map(
                                              share ->
                                                  new Share(
                                                      share.isList(),
                                                      share
                                                          .positions()
                                                          .map(
                                                              i -> i + subject.keys().size())))))));
                }));
  }

  /** All FROM items and all conjuncts must be taken; a table of the rule takes its own filters. */
  private Goal block(
      FromWhere pattern, FromWhere subject, BiFunction<ScalarMatcher, Rewriter, Goal> outputs) {
    FromMatcher tables = new FromMatcher(outer);
    Seq<FromMatcher.Open> items = tables.open(subject.from());
    Rewriter open = Scoping.opening(items.map(FromMatcher.Open::id));
    return tables.among(
        pattern.from(),
        items,
        (columns, left) ->
            Goal.when(
                left.isEmpty(),
                () -> {
                  ScalarMatcher inner = outer.inside(columns);
                  Seq<ColumnImage.OfTable> variables =
                      pattern
                          .from()
                          .zip(columns)
                          .filter(it -> it._1.table() instanceof Table.Stored)
                          .map(it -> (ColumnImage.OfTable) it._2.head());
                  return inner
                      .parts(
                          ScalarMatcher.Junction.ALL,
                          pattern.where().conjuncts(),
                          open.condition(subject.where(), 0).conjuncts(),
                          rest -> Goal.all(rest.map(it -> filter(it, variables))))
                      .and(outputs.apply(inner, open));
                }));
  }

  private static Goal filter(Condition conjunct, Seq<ColumnImage.OfTable> variables) {
    return Goal.some(
        variables,
        variable ->
            Goal.knowing(
                match -> {
                  Match.Found found = match.tables().get(variable.table().name()).get();
                  Abstraction own = new Abstraction(variable.attributes(), found.attributes());
                  Condition filter = own.condition(conjunct, 0);
                  return Goal.when(
                      own.covers(conjunct),
                      () ->
                          found.where().contains(filter)
                              ? Goal.MET
                              : Goal.noting(
                                  it -> it.with(variable.table().name(), found.filter(filter))));
                }));
  }

  static Goal terms(
      ScalarMatcher inner,
      Seq<Term> patterns,
      Seq<Term> subjects,
      Share.Order order,
      Function<Seq<Share>, Goal> rest) {
    return Goal.some(
        Share.all(patterns.map(inner::isList), subjects.size(), order),
        shares ->
            Goal.pairwise(
                    patterns, shares, (pattern, share) -> inner.terms(pattern, share.of(subjects)))
                .and(Goal.knowing(match -> rest.apply(shares))));
  }
}
