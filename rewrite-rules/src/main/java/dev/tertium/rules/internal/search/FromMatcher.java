package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.Congruence;
import dev.tertium.rules.internal.kernel.Scoping;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Matches FROM clauses in any order. A table of the rule can stand for several items. */
record FromMatcher(ScalarMatcher outer) {
  /** Up to this many items, every subset is tried for a table of the rule. */
  private static final int FEW = 3;

  /** A FROM item of the query, opened. */
  record Open(int id, Binding table) {}

  /** What goes on with the columns of the pattern's tables and the items that none has taken. */
  interface Rest extends BiFunction<Seq<Seq<ColumnImage>>, Seq<Open>, Goal> {}

  Seq<Open> open(Seq<Binding> from) {
    return from.map(table -> new Open(outer.ids().getAsInt(), table));
  }

  /** Gives each table of the pattern some of the items. */
  Goal among(Seq<Binding> patterns, Seq<Open> items, Rest rest) {
    if (patterns.isEmpty()) {
      return rest.apply(Vector.empty(), items);
    }
    Table pattern = patterns.head().table();
    return Goal.some(
        choices(pattern, items).filter(taken -> items.size() - taken.size() >= patterns.size() - 1),
        taken ->
            table(
                pattern,
                taken,
                columns ->
                    among(
                        patterns.tail(),
                        items.removeAll(taken),
                        (others, left) -> rest.apply(others.prepend(columns), left))));
  }

  /** Matches tables one to one; what goes on sees their columns, and can open the query's terms. */
  Goal each(
      Seq<Binding> patterns,
      Seq<Binding> subjects,
      BiFunction<ScalarMatcher, Rewriter, Goal> rest) {
    Seq<Open> items = open(subjects);
    return inTurn(
        patterns,
        items,
        columns -> rest.apply(outer.inside(columns), Scoping.opening(items.map(Open::id))));
  }

  /**
   * The same, for an operator whose result begins with its tables' columns, as table {@code id}.
   */
  Goal through(
      Seq<Binding> patterns,
      Seq<Binding> subjects,
      int id,
      BiFunction<ScalarMatcher, Rewriter, Goal> inside,
      Function<Seq<ColumnImage>, Goal> rest) {
    Seq<Open> items = open(subjects);
    Rewriter move =
        OpenTables.move(
            items
                .map(Open::id)
                .zip(subjects.scanLeft(0, (offset, table) -> offset + table.arity()))
                .toMap(entry -> entry),
            id);
    return inTurn(
        patterns,
        items,
        columns ->
            inside
                .apply(outer.inside(columns), Scoping.opening(items.map(Open::id)))
                .and(
                    rest.apply(columns.flatMap(table -> table.map(column -> column.moved(move))))));
  }

  private Goal inTurn(
      Seq<Binding> patterns, Seq<Open> items, Function<Seq<Seq<ColumnImage>>, Goal> rest) {
    return patterns.isEmpty()
        ? rest.apply(Vector.empty())
        : table(
            patterns.head().table(),
            items.take(1),
            columns ->
                inTurn(
                    patterns.tail(), items.tail(), others -> rest.apply(others.prepend(columns))));
  }

  private static Seq<Seq<Open>> choices(Table pattern, Seq<Open> items) {
    if (pattern instanceof Table.Stored && items.size() <= FEW) {
      return Seq.narrow(items.toVector().combinations().tail());
    }
    Seq<Seq<Open>> single = items.map(Vector::of);
    return pattern instanceof Table.Stored ? single.append(items) : single;
  }

  private Goal table(Table pattern, Seq<Open> items, Function<Seq<ColumnImage>, Goal> rest) {
    Open item = items.head();
    Table subject = item.table().table();
    if (pattern instanceof Table.Stored stored) {
      return variable(outer.rule().table(stored.name()), items, rest);
    }
    if (pattern instanceof Table.Derived derived && subject instanceof Table.Derived other) {
      return new QueryMatcher(outer).asTable(derived.query(), other.query(), item, rest);
    }
    if (pattern instanceof Table.OuterJoin join
        && subject instanceof Table.OuterJoin other
        && join.side() == other.side()) {
      return through(
          Subtrees.boundBy(join),
          Subtrees.boundBy(other),
          item.id(),
          (inner, open) ->
              inner.parts(
                  ScalarMatcher.Junction.ALL,
                  join.on().conjuncts(),
                  open.condition(other.on(), 0).conjuncts(),
                  ScalarMatcher::noneLeft),
          rest);
    }
    if (pattern instanceof Table.Lateral lateral && subject instanceof Table.Lateral other) {
      Seq<Open> sides = open(Vector.of(other.left(), other.right()));
      Rewriter move =
          OpenTables.move(
              HashMap.of(sides.head().id(), 0, sides.last().id(), other.left().arity()), item.id());
      Open right =
          new Open(
              sides.last().id(),
              Scoping.opening(Vector.of(sides.head().id())).binding(other.right(), 0));
      return table(
          lateral.left().table(),
          sides.take(1),
          left ->
              new FromMatcher(outer.inside(Vector.of(left)))
                  .table(
                      lateral.right().table(),
                      Vector.of(right),
                      columns ->
                          rest.apply(left.appendAll(columns).map(column -> column.moved(move)))));
    }
    return Goal.FAILED;
  }

  private Goal variable(
      TableVariable table, Seq<Open> items, Function<Seq<ColumnImage>, Goal> rest) {
    Match.Found here =
        new Match.Found(
            items.map(Open::id), items.map(Open::table), Vector.empty(), HashMap.empty());
    Seq<ColumnImage.OfTable> columns =
        Vector.tabulate(
            table.columns().size(), i -> new ColumnImage.OfTable(table, i, here.attributes()));
    Goal found =
        Goal.knowing(
            match ->
                match
                    .tables()
                    .get(table.name())
                    .map(
                        first ->
                            first
                                    .from()
                                    .corresponds(
                                        here.from(),
                                        (a, b) -> Congruence.holds(a.table(), b.table()))
                                ? Goal.MET
                                : Goal.FAILED)
                    .getOrElse(
                        () ->
                            Goal.when(
                                here.from().forAll(it -> OpenTables.readBy(it.table()).isEmpty()),
                                () ->
                                    Goal.noting(
                                        it ->
                                            it.with(table.name(), here)
                                                .later(
                                                    Match.Stage.COLUMNS,
                                                    Goal.all(
                                                        columns.map(
                                                            ColumnImage.OfTable::settled)))))));
    return found.and(Goal.knowing(match -> rest.apply(Seq.narrow(columns))));
  }
}
