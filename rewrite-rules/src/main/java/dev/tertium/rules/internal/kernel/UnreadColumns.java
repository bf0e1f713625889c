package dev.tertium.rules.internal.kernel;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.analysis.SharedTables;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Drops each column of a subquery in FROM that nothing reads. No row comes or goes by that. */
final class UnreadColumns extends Rewriter {
  /** The columns that each repeated subquery keeps, so that its copies stay alike. */
  private final Map<Table.Derived, Seq<Integer>> shared;

  /** What is read of each copy of these, where a copy could be narrowed. */
  private Seq<Tuple2<Table.Derived, Seq<Integer>>> uses = Vector.empty();

  private UnreadColumns(Map<Table.Derived, Seq<Integer>> shared) {
    this.shared = shared;
  }

  /** A first pass finds the columns that any copy of a repeated subquery needs. */
  static Query dropFrom(Query query) {
    UnreadColumns first =
        new UnreadColumns(
            SharedTables.in(query)
                .toMap(table -> table, table -> Vector.range(0, table.types().size())));
    Query narrow = first.query(query, 0);
    return first.shared.isEmpty()
        ? narrow
        : new UnreadColumns(
                first.shared.map(
                    (table, all) -> {
                      Seq<Seq<Integer>> read =
                          first.uses.filter(it -> it._1.equals(table)).map(Tuple2::_2);
                      return new Tuple2<>(
                          table,
                          read.size() < Nodes.of(Table.class, query).count(table::equals)
                              ? all
                              : read.flatMap(it -> it));
                    }))
            .query(query, 0);
  }

  /** A table with fewer columns, and the old position of each. */
  private record Narrowed(Binding binding, Seq<Integer> kept) {}

  @Override
  public Query query(Query query, int depth) {
    if (query instanceof Query.Sort sort && RowLimit.numbered(sort).isDefined()) {
      RowLimit cut = RowLimit.of(sort);
      return cut.over(binding(cut.input(), depth), cut.keys(), cut.arity()).query();
    }
    for (FromWhere block :
        FromWhere.of(query).filter(any -> !(query instanceof Query.SelectStar))) {
      Seq<Node> readers = Subtrees.of(query).filter(it -> it.depth() > 0).map(Subtrees.Child::node);
      boolean isOwnWindow =
          block.from().size() == 1
              && block.where().conjuncts().isEmpty()
              && query instanceof Query.Select;
      Seq<Narrowed> tables =
          block
              .from()
              .zipWithIndex(
                  (table, i) ->
                      isOwnWindow
                          ? narrowed(table, read(readers, i))
                          : asSubquery(table, read(readers, i)));
      Rewriter moved = renumbering(tables);
      return super.query(
          block.over(tables.map(Narrowed::binding), moved.condition(block.where(), 0), moved),
          depth);
    }
    return super.query(query, depth);
  }

  @Override
  public Condition condition(Condition condition, int depth) {
    if (condition instanceof Condition.Exists exists
        && exists.query() instanceof Query.SelectStar star
        && star.quantifier() == Quantifier.ALL) {
      Query.Select rows =
          (Query.Select) query(Selects.of(Vector.empty(), star.from(), star.where()), depth);
      return new Condition.Exists(new Query.SelectStar(Quantifier.ALL, rows.from(), rows.where()));
    }
    return super.condition(condition, depth);
  }

  private Narrowed narrowed(Binding binding, Seq<Integer> wanted) {
    Seq<Integer> read = withOtherCopies(binding.table(), wanted);
    Narrowed whole = new Narrowed(binding, Vector.range(0, binding.arity()));
    if (binding.table() instanceof Table.OuterJoin join) {
      int split = join.left().arity();
      Narrowed left =
          asSubquery(
              join.left(), read.filter(i -> i < split).appendAll(read(Vector.of(join.on()), 0)));
      Narrowed right =
          asSubquery(
              join.right(),
              read.filter(i -> i >= split)
                  .map(i -> i - split)
                  .appendAll(read(Vector.of(join.on()), 1)));
      Condition on = renumbering(Vector.of(left, right)).condition(join.on(), 0);
      return keeping(
          binding,
          new Table.OuterJoin(join.side(), left.binding, right.binding, on),
          left.kept.appendAll(right.kept.map(i -> i + split)));
    }
    if (!(binding.table() instanceof Table.Derived derived)) {
      return whole;
    }
    if (derived.query() instanceof Query.Window window) {
      int arity = window.input().arity();
      Narrowed input =
          narrowed(
              window.input(),
              read.filter(i -> i < arity)
                  .appendAll(read(window.calls().flatMap(Subtrees::termsOf), 0)));
      Query narrow =
          new Query.Window(
              input.binding,
              window.calls().map(call -> renumbering(Vector.of(input)).call(call, 0)));
      return keeping(
          binding,
          new Table.Derived(narrow),
          input.kept.appendAll(Vector.range(arity, binding.arity())));
    }
    // SQL needs one column. A star over several tables is printed as a join, which has no list.
    Seq<Integer> kept = whole.kept.filter(read::contains).orElse(whole.kept.take(1));
    return FromWhere.plain(derived.query())
        .filter(
            select ->
                kept.size() < binding.arity()
                    && !(select.from().size() > 1
                        && select.terms().equals(Binding.attributes(select.from()))))
        .map(
            select ->
                keeping(
                    binding,
                    new Table.Derived(
                        new Query.Select(
                            Quantifier.ALL,
                            kept.map(select.items()::get),
                            select.from(),
                            select.where())),
                    kept))
        .getOrElse(whole);
  }

  /** A window hands on all its input, so it needs a SELECT around it to lose a column. */
  private Narrowed asSubquery(Binding table, Seq<Integer> read) {
    boolean needsSelect =
        table.table() instanceof Table.Derived derived
            && derived.query() instanceof Query.Window
            && read.distinct().size() < table.arity()
            && table.arity() > 1;
    return narrowed(
        needsSelect ? table.withTable(new Table.Derived(FromWhere.allOf(table))) : table, read);
  }

  private Seq<Integer> withOtherCopies(Table table, Seq<Integer> read) {
    if (!(table instanceof Table.Derived derived && shared.containsKey(derived))) {
      return read;
    }
    uses = uses.append(new Tuple2<>(derived, read));
    return shared.get(derived).get();
  }

  private static Narrowed keeping(Binding old, Table table, Seq<Integer> kept) {
    return new Narrowed(new Binding(table, old.alias(), kept.map(old.names()::get)), kept);
  }

  private static Seq<Integer> read(Seq<? extends Node> readers, int table) {
    return readers
        .flatMap(Nodes::freeAttributes)
        .filter(it -> it.table() == table)
        .map(Term.Attribute::column);
  }

  private static Rewriter renumbering(Seq<Narrowed> tables) {
    return Substitution.of(
        it ->
            it.table() < tables.size()
                ? new Term.Attribute(
                    it.table(), tables.get(it.table()).kept.indexOf(it.column()), it.type())
                : it);
  }
}
