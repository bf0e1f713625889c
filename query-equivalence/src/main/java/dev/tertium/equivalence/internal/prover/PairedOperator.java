package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Series;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * A closed query seen as an operator on inputs.
 *
 * @param form everything about the operator but its inputs
 * @param working the table that stands for a recursion's last round in its step
 */
record PairedOperator(
    Query node,
    String description,
    Seq<Object> form,
    Seq<Query> inputs,
    Option<TableDefinition> working) {
  /** Those in a query, innermost first. */
  static Seq<PairedOperator> within(Query query, NewTables tables) {
    return Nodes.of(Query.class, query)
        .reverse()
        .flatMap(node -> of(node, tables))
        .filter(it -> isClosed(it.node));
  }

  /**
   * The orders that a LIMIT may follow are part of it: each must sort the same rows by the same
   * keys.
   */
  static PairedOperator of(Query.Sort sort) {
    Seq<Query.Sort> inside = LimitLaws.ordersInside(sort);
    Seq<PairedOperator> closed = inside.filter(PairedOperator::isClosed).map(PairedOperator::of);
    Seq<Term> terms =
        sort.input().attributes(0).take(sort.arity()).appendAll(sort.keys().map(SortKey::term));
    Seq<Object> form =
        Array.of(
            Query.Sort.class,
            sort.types(),
            sort.offset(),
            sort.limit(),
            closed.map(PairedOperator::form),
            inside.filter(inner -> !isClosed(inner)),
            sort.keys().map(key -> Array.of(key.direction(), key.nulls())));
    return new PairedOperator(
        sort,
        "LIMIT",
        form,
        closed.flatMap(PairedOperator::inputs).prepend(Selects.of(terms, sort.input())),
        Option.none());
  }

  /** A query with a table in place of the first occurrence of this node. */
  Query replacedBy(TableDefinition table, Query query) {
    Query scan = Selects.star(table.binding());
    return new Rewriter() {
      private boolean replaced;

      @Override
      public Query query(Query other, int depth) {
        if (!replaced && other == node) {
          replaced = true;
          return scan;
        }
        return super.query(other, depth);
      }
    }.query(query, 0);
  }

  private static Option<PairedOperator> of(Query node, NewTables tables) {
    if (node instanceof Query.Sort sort) {
      return Option.when(sort.cuts(), () -> of(sort));
    }
    if (node instanceof Query.Window window) {
      Seq<Object> form = Array.of(Query.Window.class, window.types(), window.calls());
      Query input = Selects.of(window.input().attributes(0), window.input());
      return Option.when(
          window.calls().exists(WindowCall::seesTies),
          new PairedOperator(node, "window", form, Array.of(input), Option.none()));
    }
    if (!(node instanceof Query.Recursion recursion) || Series.lastOf(node).isDefined()) {
      return Option.none();
    }
    TableDefinition round = tables.of("last round", recursion.types());
    Query step =
        new Rewriter() {
          @Override
          public Table table(Table table, int depth) {
            return table instanceof Table.Working it && it.name().equals(recursion.name())
                ? round.binding().table()
                : super.table(table, depth);
          }

          @Override
          public Query query(Query query, int depth) {
            return query instanceof Query.Recursion inner && inner.name().equals(recursion.name())
                ? query
                : super.query(query, depth);
          }
        }.query(recursion.step(), 0);
    Seq<Object> form = Array.of(Query.Recursion.class, recursion.types(), recursion.quantifier());
    return Option.of(
        new PairedOperator(
            node, "recursion", form, Array.of(recursion.seed(), step), Option.of(round)));
  }

  /** Whether it reads neither an outer row nor the last round of a recursion around it. */
  static boolean isClosed(Query node) {
    Seq<String> own = Nodes.of(Query.Recursion.class, node).map(Query.Recursion::name);
    return Nodes.freeAttributes(node).isEmpty()
        && Nodes.of(Table.Working.class, node)
            .forAll(table -> own.count(table.name()::equals) == 1);
  }
}
