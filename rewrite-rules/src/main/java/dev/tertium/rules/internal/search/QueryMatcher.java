package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.kernel.Scoping;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Matches a query of the pattern with the whole of a query. */
record QueryMatcher(ScalarMatcher outer) {

  /** Whether the columns must be in the pattern's order, or as {@code Piece.layOut} has them. */
  private enum Order {
    FIXED,
    FREE
  }

  /** The columns of the query, by position, for which a column of the pattern stands. */
  private record Share(boolean isList, Seq<Integer> positions) {}

  Goal inOrder(Query pattern, Query subject) {
    return query(pattern, subject, Order.FIXED, shares -> Goal.MET);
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
      return tables.through(
          Subtrees.boundBy(sort),
          Subtrees.boundBy(other),
          item.id(),
          (inner, open) -> keys(inner, sort.keys(), open.keys(other.keys(), 0)),
          columns ->
              Goal.when(
                  other.arity() == other.input().arity(),
                  () -> rest.apply(columns.take(sort.arity()))));
    }
    Seq<Term> attributes = item.table().attributes(item.id());
    if (pattern instanceof Query.Window window && subject instanceof Query.Window other) {
      Seq<ColumnImage> results =
          attributes
              .drop(other.input().arity())
              .map(it -> new ColumnImage.Known(false, Vector.of(it)));
      return Goal.when(
          window.calls().size() == results.size(),
          () ->
              tables.through(
                  Subtrees.boundBy(window),
                  Subtrees.boundBy(other),
                  item.id(),
                  (inner, open) ->
                      Goal.pairwise(
                          window.calls(), other.calls(), (a, b) -> call(inner, a, open.call(b, 0))),
                  columns -> rest.apply(columns.appendAll(results))));
    }
    return query(
        pattern,
        subject,
        Order.FREE,
        shares ->
            rest.apply(
                shares.map(
                    share ->
                        new ColumnImage.Known(
                            share.isList, share.positions.map(attributes::get)))));
  }

  /** A query as a SELECT without DISTINCT. */
  static Query.Select plain(Query query) {
    return FromWhere.plain(query)
        .getOrElse(
            () -> {
              Binding table =
                  new Binding(new Table.Derived(query), "t", Scoping.distinct(query.names()));
              return new Query.Select(
                  Quantifier.ALL,
                  table.attributes(0).zipWith(query.names(), Item::new),
                  Vector.of(table),
                  Condition.TRUE);
            });
  }

  private Goal query(Query pattern, Query subject, Order order, Function<Seq<Share>, Goal> rest) {
    if (pattern instanceof Query.SetOperation both) {
      return subject instanceof Query.SetOperation other
              && both.operator() == other.operator()
              && both.quantifier() == other.quantifier()
          ? query(
              both.left(),
              other.left(),
              Order.FIXED,
              shares -> inOrder(both.right(), other.right()).and(rest.apply(shares)))
          : Goal.FAILED;
    }
    if (pattern instanceof Query.Values values) {
      return subject instanceof Query.Values other
          ? Goal.pairwise(
                  values.rows(),
                  other.rows(),
                  (a, b) -> terms(outer, a, b, Order.FIXED, shares -> Goal.MET))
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
                Order.FREE,
                keys -> {
                  Seq<Aggregate> aggregates = subject.aggregates().map(it -> open.aggregate(it, 0));
                  Seq<Boolean> lists =
                      pattern.aggregates().map(it -> Symbol.callIn(it).exists(inner::isList));
                  return Goal.some(
                      shares(lists, aggregates.size(), Order.FREE),
                      shares ->
                          Goal.pairwise(
                                  pattern.aggregates(),
                                  shares,
                                  (one, share) ->
                                      aggregate(inner, one, share.positions.map(aggregates::get)))
                              .and(
                                  rest.apply(
                                      keys.appendAll(
                                          shares.map(
                                              share ->
                                                  new Share(
                                                      share.isList,
                                                      share.positions.map(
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

  private static Goal terms(
      ScalarMatcher inner,
      Seq<Term> patterns,
      Seq<Term> subjects,
      Order order,
      Function<Seq<Share>, Goal> rest) {
    return Goal.some(
        shares(patterns.map(inner::isList), subjects.size(), order),
        shares ->
            Goal.pairwise(
                    patterns,
                    shares,
                    (pattern, share) -> inner.terms(pattern, share.positions.map(subjects::get)))
                .and(Goal.knowing(match -> rest.apply(shares))));
  }

  private static Goal aggregate(ScalarMatcher inner, Aggregate pattern, Seq<Aggregate> subjects) {
    for (Term.Apply call : Symbol.callIn(pattern)) {
      return Goal.later(Match.Stage.FUNCTIONS, inner.calling(call, it -> it.aggregates(subjects)));
    }
    Aggregate subject = subjects.head();
    return Goal.when(
        pattern.function() == subject.function() && pattern.quantifier() == subject.quantifier(),
        () ->
            terms(
                inner,
                pattern.arguments(),
                subject.arguments(),
                Order.FIXED,
                shares -> keys(inner, pattern.order(), subject.order())));
  }

  private static Goal call(ScalarMatcher inner, WindowCall pattern, WindowCall subject) {
    Goal function = Goal.FAILED;
    if (pattern.function() instanceof Aggregate a && subject.function() instanceof Aggregate b) {
      function = aggregate(inner, a, Vector.of(b));
    } else if (pattern.function() instanceof Positional a
        && subject.function() instanceof Positional b) {
      function = terms(inner, a.arguments(), b.arguments(), Order.FIXED, shares -> Goal.MET);
    }
    return function.and(
        terms(
            inner,
            pattern.partition(),
            subject.partition(),
            Order.FIXED,
            shares -> keys(inner, pattern.order(), subject.order())));
  }

  private static Goal keys(ScalarMatcher inner, Seq<SortKey> patterns, Seq<SortKey> subjects) {
    return Goal.pairwise(patterns, subjects, (a, b) -> inner.terms(a.term(), Vector.of(b.term())));
  }

  /**
   * The ways to share out some columns: in runs, or all to the one list and the others anywhere.
   */
  private static Seq<Seq<Share>> shares(Seq<Boolean> lists, int count, Order order) {
    Seq<Seq<Share>> inRuns = shares(lists, 0, count, Order.FIXED);
    return order == Order.FREE && lists.count(isList -> isList) == 1 && lists.size() > 1
        ? shares(lists, 0, count, order).appendAll(inRuns)
        : inRuns;
  }

  private static Seq<Seq<Share>> shares(Seq<Boolean> lists, int next, int count, Order order) {
    if (lists.isEmpty()) {
      return next == count ? Stream.of(Vector.<Share>empty()) : Stream.empty();
    }
    if (!lists.head() && order == Order.FREE) {
      return Stream.range(0, count)
          .flatMap(
              i ->
                  shares(lists.tail(), next, count, order)
                      .map(others -> others.prepend(new Share(false, Vector.of(i)))));
    }
    Seq<Integer> ends =
        lists.head()
            ? Stream.rangeClosed(next, count)
            : Stream.of(next + 1).filter(end -> end <= count);
    return ends.flatMap(
        end ->
            shares(lists.tail(), end, count, order)
                .map(others -> others.prepend(new Share(lists.head(), Vector.range(next, end)))));
  }
}
