package dev.tertium.equivalence.internal.prover;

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
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Moves filters into the operators that the prover can only pair: below a window, if they read only
 * the keys of its partitions, and into the seed of a recursion, if they read only columns that its
 * step hands on. Either way the rows that pass never meet those that do not.
 */
final class FilterLaws extends Rewriter {
  @Override
  public Query query(Query query, int depth) {
    Query rewritten = super.query(query, depth);
    if (rewritten instanceof Query.Group group) {
      return pushed(group, group.where());
    }
    if (rewritten instanceof Query.SelectStar star) {
      Query.Select rows = pushed(star.expand());
      return new Query.SelectStar(star.quantifier(), rows.from(), rows.where());
    }
    return rewritten instanceof Query.Select select ? pushed(select) : rewritten;
  }

  private static Query pushed(Query.Group group, Condition where) {
    Query.Select rows = pushed(Selects.of(Vector.empty(), group.from(), where));
    return new Query.Group(group.keys(), group.aggregates(), rows.from(), rows.where());
  }

  private static Query.Select pushed(Query.Select select) {
    Query.Select result = select;
    for (Condition conjunct : select.where().conjuncts()) {
      for (Seq<Binding> from : into(result.from(), conjunct)) {
        result =
            new Query.Select(
                select.quantifier(),
                select.items(),
                from,
                Condition.all(result.where().conjuncts().remove(conjunct)));
      }
    }
    return result;
  }

  /** The tables with a filter inside the one that it reads, if it can go there. */
  private static Option<Seq<Binding>> into(Seq<Binding> from, Condition filter) {
    Seq<Integer> read =
        Nodes.freeAttributes(filter)
            .map(Term.Attribute::table)
            .filter(i -> i < from.size())
            .distinct();
    int index = read.getOrElse(0);
    if (read.size() > 1
        || from.isEmpty()
        || Orders.hasChoice(filter)
        || !Nodes.of(Table.Working.class, filter).isEmpty()
        || !(from.get(index).table() instanceof Table.Derived derived)) {
      return Option.none();
    }
    Condition own =
        Substitution.renumber(i -> i == index ? 0 : i - from.size() + 1).condition(filter, 0);
    return into(derived.query(), own)
        .map(query -> from.update(index, table -> table.withTable(new Table.Derived(query))));
  }

  /** The filter is in (a row of the query, Γ). */
  private static Option<Query> into(Query query, Condition filter) {
    if (query instanceof Query.Select select && select.quantifier() == Quantifier.ALL) {
      return into(
              select.from(),
              Substitution.forInnermost(select.terms(), select.from().size()).condition(filter, 0))
          .map(from -> new Query.Select(Quantifier.ALL, select.items(), from, select.where()));
    }
    if (query instanceof Query.Window window) {
      Seq<Term> keys =
          window
              .calls()
              .flatMap(WindowCall::partition)
              .filter(key -> window.calls().forAll(call -> call.partition().contains(key)));
      return Option.when(
          readsOnly(keys, filter, 0),
          () ->
              new Query.Window(
                  window.input().withTable(new Table.Derived(filtered(window.input(), filter))),
                  window.calls()));
    }
    if (query instanceof Query.Group group && !group.keys().isEmpty()) {
      Seq<Term> columns = Binding.of(group, "group").attributes(0);
      return Option.when(
          readsOnly(columns.take(group.keys().size()), filter, 0),
          () -> {
            Condition onRows =
                Substitution.forInnermost(
                        group.keys().appendAll(columns.drop(group.keys().size())),
                        group.from().size())
                    .condition(filter, 0);
            return pushed(group, Condition.all(group.where().conjuncts().append(onRows)));
          });
    }
    if (query instanceof Query.Recursion recursion) {
      Binding seed = Binding.of(recursion.seed(), "seed");
      Seq<Term> kept =
          seed.attributes(0)
              .filter(column -> handsOn(recursion, ((Term.Attribute) column).column()));
      return Option.when(
          readsOnly(kept, filter, 0),
          () ->
              new Query.Recursion(
                  recursion.name(),
                  recursion.quantifier(),
                  filtered(seed, filter),
                  recursion.step()));
    }
    return Option.none();
  }

  private static Query filtered(Binding rows, Condition filter) {
    return pushed(Selects.star(rows, filter).expand());
  }

  /**
   * Whether a node reads table {@code depth} only through some terms, and treats equal values of
   * them alike: a function may tell 1.0 from 1.00, which a comparison cannot.
   */
  private static boolean readsOnly(Seq<Term> keys, Node node, int depth) {
    Predicate<Node> isKey =
        it -> it instanceof Term term && Substitution.lift(depth).terms(keys, 0).contains(term);
    if (node instanceof Condition && Subtrees.of(node).forAll(it -> it.depth() == 0)) {
      return Subtrees.of(node)
          .forAll(it -> isKey.test(it.node()) || readsOnly(keys, it.node(), depth));
    }
    if (isKey.test(node)) {
      return !Lineage.canBeWrittenOtherwise(((Term) node).type());
    }
    return node instanceof Term.Attribute column
        ? column.table() != depth
        : Subtrees.of(node).forAll(it -> readsOnly(keys, it.node(), depth + it.depth()));
  }

  /**
   * Whether each row of the step comes of one row of the last round, and has its value in a column.
   */
  private static boolean handsOn(Query.Recursion recursion, int column) {
    Seq<Table.Working> rounds = Nodes.of(Table.Working.class, recursion.step());
    return rounds.size() == 1
        && rounds.head().name().equals(recursion.name())
        && source(new Table.Derived(recursion.step()), column).contains(column);
  }

  /** The column of the last round that a column is a copy of. */
  private static Option<Integer> source(Table table, int column) {
    if (table instanceof Table.Derived derived
        && derived.query() instanceof Query.Select select
        && select.terms().get(column) instanceof Term.Attribute copied
        && copied.table() < select.from().size()) {
      return source(select.from().get(copied.table()).table(), copied.column());
    }
    return Option.when(table instanceof Table.Working, column);
  }
}
