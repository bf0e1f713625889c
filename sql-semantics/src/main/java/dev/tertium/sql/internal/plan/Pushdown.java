package dev.tertium.sql.internal.plan;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Copies a conjunct that reads one table of a FROM clause into that table, where it may turn a
 * product into a join. Only a test that can raise no error is copied, since it will see more rows.
 */
final class Pushdown {
  private Pushdown() {}

  static Seq<Binding> into(Seq<Binding> from, Condition where) {
    if (where == Condition.TRUE || !from.exists(table -> mayTake(table.table()))) {
      return from;
    }
    Seq<Binding> tables = from;
    for (Condition conjunct : ConditionCompiler.conjuncts(where)) {
      Seq<Term.Attribute> reads =
          isSafe(conjunct) ? Nodes.freeAttributes(conjunct) : Vector.empty();
      Seq<Integer> read = reads.map(Term.Attribute::table).distinct();
      if (read.size() == 1 && read.head() < from.size()) {
        tables = tables.update(read.head(), table -> filtered(table, conjunct, reads));
      }
    }
    return tables;
  }

  private static boolean mayTake(Table table) {
    return table instanceof Table.OuterJoin
        || (table instanceof Table.Derived derived
            && (derived.query() instanceof Query.Select
                || derived.query() instanceof Query.SelectStar));
  }

  /** A row of a side that an outer join preserves is in no result row but with its own values. */
  private static Binding filtered(Binding table, Condition test, Seq<Term.Attribute> reads) {
    if (table.table() instanceof Table.OuterJoin join) {
      int split = join.left().arity();
      Binding left =
          join.side() == Table.Side.LEFT && reads.forAll(read -> read.column() < split)
              ? restricted(join.left(), test, 0)
              : join.left();
      Binding right =
          join.side() == Table.Side.RIGHT && reads.forAll(read -> read.column() >= split)
              ? restricted(join.right(), test, split)
              : join.right();
      return table.withTable(new Table.OuterJoin(join.side(), left, right, join.on()));
    }
    if (!mayTake(table.table())) {
      return table;
    }
    Query query = ((Table.Derived) table.table()).query();
    Query.Select select =
        query instanceof Query.SelectStar star ? star.expand() : (Query.Select) query;
    Condition inner =
        Substitution.of(read -> select.items().get(read.column()).term()).condition(test, 0);
    return isSafe(inner)
        ? table.withTable(
            new Table.Derived(
                new Query.Select(
                    select.quantifier(),
                    select.items(),
                    select.from(),
                    new Condition.And(select.where(), inner))))
        : table;
  }

  private static Binding restricted(Binding side, Condition test, int offset) {
    Condition own =
        Substitution.of(read -> new Term.Attribute(0, read.column() - offset, read.type()))
            .condition(test, 0);
    if (side.table() instanceof Table.Derived derived
        && derived.query() instanceof Query.SelectStar star
        && star.from().size() == 1) {
      // One filter on top of another would make the plan as deep as the WHERE is long.
      return side.withTable(
          new Table.Derived(
              new Query.SelectStar(
                  star.quantifier(), star.from(), new Condition.And(star.where(), own))));
    }
    return side.withTable(
        new Table.Derived(new Query.SelectStar(Quantifier.ALL, Vector.of(side), own)));
  }

  /** Most functions can overflow; the key of a collation cannot. */
  private static boolean isSafe(Condition test) {
    return Nodes.of(Node.class, test)
        .forAll(
            node ->
                node instanceof Term.Apply apply
                    ? Builtin.is(apply.function(), Definition.Property.COLLATION_KEY)
                        && !apply.function().mayFail()
                    : node instanceof Term || node instanceof Condition);
  }
}
