package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.limit.TreeSize;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Makes the work on large queries follow their difference. From the leaves up, groupings that
 * provably aggregate the same rows alike become one new table, wherever they occur.
 */
final class GroupPairing {
  private static final long WORK_FOR_A_PAIR = 150_000;
  private static final int MOST_CANDIDATES = 2;
  private static final int NODES_A_UNIT = 4;

  /** A problem of which it is enough to prove, and the steps that led to it. */
  record Reduced(Problem problem, Seq<String> steps) {}

  /**
   * A closed grouping without a choice.
   *
   * @param order its columns, sorted by where their values come from
   * @param form what two groupings must share to be compared
   * @param input the keys and the aggregates' arguments of the rows that it groups, in that order
   */
  private record Grouping(
      Query.Group node,
      Seq<Integer> order,
      Seq<Object> form,
      Query input,
      Set<Term.Constant> constants) {}

  private final BagEquality equality;
  private final ProofLog log;
  private final java.util.Map<Seq<Object>, Option<Seq<String>>> proofs = new java.util.HashMap<>();

  GroupPairing(BagEquality equality) {
    this.equality = equality;
    this.log = equality.log();
  }

  /** The problem after each pairing, the last first. */
  Seq<Reduced> of(Problem problem) {
    return Vector.unfoldRight(
            new Reduced(problem, Array.empty()), last -> next(last).map(it -> new Tuple2<>(it, it)))
        .reverse();
  }

  private Option<Reduced> next(Reduced last) {
    Schema schema = last.problem.schema();
    Seq<Seq<Grouping>> sides = last.problem.queries().map(query -> groupings(query, schema));
    for (Grouping left : sides.head()) {
      log.spend(left.constants.size() * (long) sides.last().size() / NODES_A_UNIT);
      Seq<Grouping> candidates =
          sides
              .last()
              .filter(it -> it.form.equals(left.form))
              .map(it -> new Tuple2<>(it, it.constants.count(left.constants::contains)))
              .sortBy(it -> -it._2)
              .take(MOST_CANDIDATES)
              .map(Tuple2::_1);
      for (Grouping right : candidates) {
        for (Seq<String> proof : proof(schema, left.input, right.input)) {
          Seq<Grouping> equal =
              sides
                  .flatMap(all -> all)
                  .filter(
                      it ->
                          it.form.equals(left.form)
                              && (it.input.equals(left.input) || it.input.equals(right.input)));
          return Option.of(replaced(last, equal, proof));
        }
      }
    }
    return Option.none();
  }

  private Option<Seq<String>> proof(Schema schema, Query left, Query right) {
    return left.equals(right)
        ? Option.of(Array.empty())
        : proofs.computeIfAbsent(
            Array.of(left, right),
            any ->
                log.attempt(WORK_FOR_A_PAIR, 0.3, () -> equality.prove(schema, left, right))
                    .toOption());
  }

  private Reduced replaced(Reduced last, Seq<Grouping> equal, Seq<String> proof) {
    Schema schema = last.problem.schema();
    Grouping first = equal.head();
    int keys = first.node.keys().size();
    TableDefinition plain =
        new NewTables(schema, log).of("grouped", first.order.map(first.node.types()::get));
    TableDefinition table =
        keys == 0
            ? plain
            : plain.with(
                new Constraint.Key(
                    "the keys of " + plain.name(),
                    Constraint.Key.Kind.UNIQUE,
                    Array.range(0, keys)));
    Rewriter replace =
        new Rewriter() {
          @Override
          public Query query(Query query, int depth) {
            return equal
                .find(it -> it.node.equals(query))
                .map(it -> scan(table, it))
                .getOrElse(() -> super.query(query, depth));
          }
        };
    return new Reduced(
        last.problem
            .withSchema(schema.with(table))
            .withQueries(last.problem.queries().map(it -> replace.query(it, 0))),
        last.steps
            .appendAll(
                log.isInFull() && !proof.isEmpty()
                    ? proof.prepend("First compare the inputs of two groupings.")
                    : Array.empty())
            .append(
                "Both group equal inputs alike. Call the result \"%s\", by %s."
                    .formatted(table.name(), Lemma.SAME_BAG)));
  }

  /** Without keys there is exactly one row, which an aggregate of the table keeps known. */
  private static Query scan(TableDefinition table, Grouping grouping) {
    Binding rows = table.binding();
    Seq<Term> columns =
        Array.range(0, grouping.order.size())
            .map(i -> rows.attributes(0).get(grouping.order.indexOf(i)));
    return grouping.node.keys().isEmpty()
        ? new Query.Group(
            Vector.empty(),
            columns.map(it -> Aggregate.of(AggregateFunction.MAX, it)),
            Vector.of(rows),
            Condition.TRUE)
        : Selects.of(columns, rows);
  }

  /** Innermost first. One that reads nothing but a new table is left as it is. */
  private Seq<Grouping> groupings(Query query, Schema schema) {
    return Nodes.of(Query.Group.class, query)
        .reverse()
        .map(this::paidFor)
        .filter(it -> !isScan(it) && PairedOperator.isClosed(it) && !Orders.hasChoice(it))
        .map(it -> grouping(it, Lineages.of(schema).inside(it)));
  }

  /** Each is read whole in every round, which on a long chain is most of the work. */
  private Query.Group paidFor(Query.Group group) {
    log.spend(TreeSize.size(group) / NODES_A_UNIT);
    return group;
  }

  private static boolean isScan(Query.Group group) {
    return group.keys().isEmpty()
        && group.from().size() == 1
        && group.from().head().table() instanceof Table.Stored;
  }

  private static Grouping grouping(Query.Group group, Lineages lineages) {
    Seq<Seq<Term>> terms =
        group
            .keys()
            .<Seq<Term>>map(Vector::of)
            .appendAll(group.aggregates().map(Aggregate::arguments));
    Seq<String> roles =
        group
            .keys()
            .map(key -> "")
            .appendAll(group.aggregates().map(it -> it.function() + " " + it.quantifier()))
            .zipWith(
                terms,
                (role, read) ->
                    role
                        + read.map(
                                it ->
                                    it.type()
                                        + lineages
                                            .of(it)
                                            .sources()
                                            .toVector()
                                            .map(Object::toString)
                                            .sorted()
                                            .mkString(" "))
                            .mkString("(", ", ", ")"));
    Seq<Integer> order = Array.range(0, roles.size()).sortBy(roles::get);
    Query input = Selects.of(order.flatMap(terms::get), group.from(), group.where());
    return new Grouping(
        group,
        order,
        Array.of(order.map(roles::get), order.map(i -> terms.get(i).map(Term::type))),
        input,
        Nodes.of(Term.Constant.class, input).toSet());
  }
}
