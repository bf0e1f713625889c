package dev.tertium.rules.internal.kernel;

import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.NullRejection;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;

/**
 * Puts the meanings of an instance into the queries and tables of a pattern. The tables and the
 * filter of a table's meaning join those of the pattern's FROM clause, as Theorem 2 allows.
 *
 * @param columns for each table of the pattern's context, what its columns stand for
 * @param rounds for each recursion around the pattern, the types that its columns stand for
 */
record Instantiation(
    Equation rule,
    Instance instance,
    IntSupplier ids,
    Seq<Seq<Seq<Term>>> columns,
    Map<String, Seq<Seq<SqlType>>> rounds)
    implements Query.Visitor<InstantiatedRows>, Table.Visitor<InstantiatedRows> {

  static Instantiation of(Equation rule, Instance instance) {
    return new Instantiation(
        rule, instance, new AtomicInteger()::decrementAndGet, Vector.empty(), HashMap.empty());
  }

  /** For the terms and conditions over some tables. */
  ScalarInstantiation over(Seq<InstantiatedRows> tables) {
    return new ScalarInstantiation(inside(tables));
  }

  /** A query, with its columns in the pattern's order. */
  static Query inOrder(InstantiatedRows rows) {
    Query.Select select = rows.select(Quantifier.ALL, rows.flat());
    return FromWhere.onlyTable(select)
            .exists(
                it ->
                    it.table() instanceof Table.Derived derived
                        && !(derived.query() instanceof Query.Group))
        ? ((Table.Derived) select.from().head().table()).query()
        : select;
  }

  /** The same rows from one unfiltered table. */
  InstantiatedRows oneTable(InstantiatedRows rows) {
    return rows.isOneTable() ? rows : enclosed(rows, Quantifier.ALL);
  }

  @Override
  public InstantiatedRows select(Query.Select select) {
    Seq<InstantiatedRows> from = select.from().map(binding -> binding.table().accept(this));
    ScalarInstantiation scalars = over(from);
    InstantiatedRows rows =
        from.fold(InstantiatedRows.UNIT, InstantiatedRows::times)
            .filter(scalars.condition(select.where()))
            .withColumns(select.terms().map(scalars::terms));
    return select.quantifier() == Quantifier.ALL ? rows : enclosed(rows, Quantifier.DISTINCT);
  }

  @Override
  public InstantiatedRows selectStar(Query.SelectStar star) {
    return select(star.expand());
  }

  @Override
  public InstantiatedRows setOperation(Query.SetOperation operation) {
    InstantiatedRows left = operation.left().accept(this);
    InstantiatedRows right = operation.right().accept(this);
    InvalidStep.unless(
        left.types().equals(right.types()), "the sides of a set operation differ in type");
    return table(
        new Query.SetOperation(
            operation.operator(), operation.quantifier(), inOrder(left), inOrder(right)),
        consecutive(left.columns().map(Seq::size)));
  }

  @Override
  public InstantiatedRows values(Query.Values values) {
    ScalarInstantiation scalars = over(Vector.empty());
    Seq<Seq<Term>> rows = values.rows().map(row -> row.map(scalars::term));
    InvalidStep.unless(
        rows.map(row -> row.map(Term::type)).distinct().size() == 1,
        "the rows of VALUES differ in type");
    return table(
        new Query.Values(values.names(), rows), consecutive(values.names().map(name -> 1)));
  }

  @Override
  public InstantiatedRows group(Query.Group group) {
    Seq<InstantiatedRows> from = group.from().map(binding -> binding.table().accept(this));
    ScalarInstantiation scalars = over(from);
    InstantiatedRows rows =
        from.fold(InstantiatedRows.UNIT, InstantiatedRows::times)
            .filter(scalars.condition(group.where()));
    Seq<Seq<Term>> keys = group.keys().map(scalars::terms);
    Seq<Seq<Aggregate>> aggregates = group.aggregates().map(scalars::aggregates);
    Seq<Term> allKeys = InstantiatedRows.layOut(keys);
    Seq<Aggregate> allAggregates = InstantiatedRows.layOut(aggregates);
    // Without keys there is a group even of no rows, which a proof about keys does not cover.
    InvalidStep.unless(keys.isEmpty() == allKeys.isEmpty(), "GROUP BY is left without keys");
    Rewriter close = rows.closing();
    return table(
        new Query.Group(
            close.terms(allKeys, 0),
            allAggregates.map(it -> close.aggregate(it, 0)),
            rows.tables(),
            rows.closedWhere()),
        keys.map(key -> key.map(allKeys::indexOf))
            .appendAll(
                aggregates.map(
                    list -> list.map(it -> allKeys.size() + allAggregates.indexOf(it)))));
  }

  @Override
  public InstantiatedRows window(Query.Window window) {
    InstantiatedRows input = oneTable(window.input().table().accept(this));
    Seq<Seq<WindowCall>> calls = window.calls().map(over(Vector.of(input))::calls);
    Binding table = input.tables().head();
    InstantiatedRows all =
        table(
            new Query.Window(
                table, calls.flatMap(list -> list).map(call -> input.closing().call(call, 0))),
            consecutive(calls.map(Seq::size).prepend(table.arity())).tail());
    return all.withColumns(input.columnsIn(all.ids().head()).appendAll(all.columns()));
  }

  @Override
  public InstantiatedRows sort(Query.Sort pattern) {
    RowLimit sort = RowLimit.of(pattern);
    InstantiatedRows input = oneTable(sort.input().table().accept(this));
    Seq<SortKey> keys = input.closing().keys(over(Vector.of(input)).keys(sort.keys()), 0);
    Binding table = input.tables().head();
    RowLimit cut = sort.withCounts(count -> Macros.expand(over(Vector.empty()).term(count)));
    InstantiatedRows all = table(cut.over(table, keys, table.arity()).query(), Vector.empty());
    return all.withColumns(input.columnsIn(all.ids().head()).take(sort.arity()));
  }

  @Override
  public InstantiatedRows recursion(Query.Recursion recursion) {
    InstantiatedRows seed = recursion.seed().accept(this);
    InstantiatedRows step =
        recursion
            .step()
            .accept(
                new Instantiation(
                    rule, instance, ids, columns, rounds.put(recursion.name(), seed.types())));
    InvalidStep.unless(
        seed.types().equals(step.types()), "the rounds of a recursion differ in type");
    return table(
        new Query.Recursion(recursion.name(), recursion.quantifier(), inOrder(seed), inOrder(step)),
        consecutive(seed.columns().map(Seq::size)));
  }

  @Override
  public InstantiatedRows working(Table.Working working) {
    Seq<Seq<SqlType>> types = rounds.get(working.name()).get();
    Seq<SqlType> all = types.flatMap(list -> list);
    return InstantiatedRows.of(
        ids.getAsInt(),
        new Binding(
            new Table.Working(working.name(), all),
            working.name(),
            Binding.numbered("c", all.size())),
        consecutive(types.map(Seq::size)));
  }

  @Override
  public InstantiatedRows stored(Table.Stored stored) {
    TableVariable variable = rule.table(stored.name());
    Query.Select meaning = instance.rows(variable);
    Seq<Integer> fresh = meaning.from().map(table -> ids.getAsInt());
    Rewriter open = Scoping.opening(fresh);
    Seq<Seq<Term>> shares = variable.share(open.terms(meaning.terms(), 0));
    InvalidStep.unless(
        meaning.quantifier() == Quantifier.ALL
            && variable.columns().corresponds(shares, Slot::admits),
        "the columns of " + stored.name() + " are not as declared");
    return new InstantiatedRows(
        fresh, meaning.from(), open.condition(meaning.where(), 0).conjuncts(), shares);
  }

  @Override
  public InstantiatedRows derived(Table.Derived derived) {
    InstantiatedRows rows = derived.query().accept(this);
    return FromWhere.plain(derived.query()).isDefined() ? enclosed(rows, Quantifier.ALL) : rows;
  }

  @Override
  public InstantiatedRows outerJoin(Table.OuterJoin join) {
    InstantiatedRows left = oneTable(join.left().table().accept(this));
    InstantiatedRows right = oneTable(join.right().table().accept(this));
    Seq<InstantiatedRows> sides =
        Vector.of(
            join.side() == Table.Side.LEFT ? left : paddable(left),
            join.side() == Table.Side.RIGHT ? right : paddable(right));
    InstantiatedRows both = sides.reduce(InstantiatedRows::times);
    Condition on = both.closing().condition(over(sides).condition(join.on()), 0);
    return joined(
        new Table.OuterJoin(join.side(), both.tables().head(), both.tables().last(), on), both);
  }

  @Override
  public InstantiatedRows lateral(Table.Lateral lateral) {
    InstantiatedRows left = oneTable(lateral.left().table().accept(this));
    InstantiatedRows right = oneTable(lateral.right().table().accept(inside(Vector.of(left))));
    return joined(
        new Table.Lateral(left.tables().head(), left.closing().binding(right.tables().head(), 0)),
        left.times(right));
  }

  private Instantiation inside(Seq<InstantiatedRows> tables) {
    return new Instantiation(
        rule, instance, ids, tables.map(InstantiatedRows::columns).appendAll(columns), rounds);
  }

  /** A column can be computed after an outer join only if it is NULL on the padding. */
  private InstantiatedRows paddable(InstantiatedRows side) {
    NullRejection padding = new NullRejection(column -> side.ids().contains(column.table()));
    return side.flat().forAll(padding::isNull) ? side : enclosed(side, Quantifier.ALL);
  }

  private InstantiatedRows joined(Table join, InstantiatedRows parts) {
    int id = ids.getAsInt();
    Binding table =
        new Binding(join, "j", Scoping.distinct(parts.tables().flatMap(Binding::names)));
    return InstantiatedRows.of(id, table, Vector.empty()).withColumns(parts.columnsIn(id));
  }

  private InstantiatedRows enclosed(InstantiatedRows rows, Quantifier quantifier) {
    Seq<Term> items = InstantiatedRows.layOut(rows.columns());
    Query select = rows.select(quantifier, items);
    String alias = rows.tables().size() == 1 ? rows.tables().head().alias() : "t";
    return InstantiatedRows.of(
        ids.getAsInt(),
        Binding.of(select, alias),
        rows.columns().map(column -> column.map(items::indexOf)));
  }

  private InstantiatedRows table(Query query, Seq<Seq<Integer>> positions) {
    return InstantiatedRows.of(
        ids.getAsInt(),
        new Binding(new Table.Derived(query), "t", Scoping.distinct(query.names())),
        positions);
  }

  private static Seq<Seq<Integer>> consecutive(Seq<Integer> widths) {
    return widths.zipWith(
        widths.scanLeft(0, Integer::sum), (width, start) -> Vector.range(start, start + width));
  }
}
