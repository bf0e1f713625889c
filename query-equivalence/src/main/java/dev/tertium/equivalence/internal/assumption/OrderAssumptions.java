package dev.tertium.equivalence.internal.assumption;

import dev.tertium.equivalence.Assumption.Kind;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.TableTrait;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.value.SqlType;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * The assumptions about the order in which rows arrive. A proof takes it for an open choice, but an
 * engine follows an inner ORDER BY, the operands of a UNION ALL and the rows of VALUES.
 */
final class OrderAssumptions {
  private OrderAssumptions() {}

  /** An operator that sees the order of its input, and what decides that order. */
  private record Reader(Kind kind, String subject, Seq<Object> arrival) {}

  /** The keys of an ORDER BY. */
  private record OrderBy(String text) {}

  static Seq<PossibleAssumption> of(Problem problem) {
    Lineages empty = Lineages.of(problem.schema());
    Seq<Reader> differing =
        PossibleAssumption.difference(
                problem.queries().map(query -> empty.collect(query, OrderAssumptions::readers)))
            .appendAll(
                problem.changes().isEmpty()
                    ? Vector.empty()
                    : PossibleAssumption.difference(
                        problem.changes().map(change -> inserts(change, empty))));
    return ofResults(problem, empty)
        .toVector()
        .appendAll(
            differing
                .groupBy(Reader::kind)
                .map(
                    group ->
                        ofReaders(
                            group._1,
                            PossibleAssumption.listed(group._2.map(Reader::subject), "or"))));
  }

  private static PossibleAssumption ofReaders(Kind kind, String subjects) {
    return switch (kind) {
      case SPELLING ->
          PossibleAssumption.of(
              kind, "it does not matter which of several equal texts in " + subjects + " is shown");
      case ROUNDING ->
          PossibleAssumption.certain(
              kind, "it does not matter in which order " + subjects + " is summed");
      default ->
          PossibleAssumption.certain(
              kind, "it does not matter in which order the rows reach " + subjects);
    };
  }

  /** An ORDER BY that the result follows, unless sequences are compared. */
  private static Option<PossibleAssumption> ofResults(Problem problem, Lineages empty) {
    if (problem.ordered()
        || !problem.changes().isEmpty()
        || problem.queries().forAll(query -> Nodes.of(Query.Sort.class, query).isEmpty())
        || problem.queries().exists(Facts.of(problem.schema())::atMostOneRow)) {
      return Option.none();
    }
    Seq<Seq<String>> sorts =
        problem
            .queries()
            .map(
                query ->
                    arrival(query, empty)
                        .filter(OrderBy.class::isInstance)
                        .map(keys -> ((OrderBy) keys).text));
    String statement =
        "the order of the result does not matter: "
            + sorts
                .zipWith(
                    Vector.of("left", "right"),
                    (keys, side) ->
                        "the "
                            + side
                            + " has "
                            + keys.headOption().fold(() -> "no ORDER BY", it -> "ORDER BY " + it))
                .mkString(", ");
    if (problem
        .queries()
        .forAll(query -> query instanceof Query.Sort sort && !sort.keys().isEmpty())) {
      return Option.of(
          PossibleAssumption.of(
              Kind.UNORDERED, statement, it -> it.comparing(RowOrder.SIGNIFICANT)));
    }
    return Option.when(
        !sorts.head().equals(sorts.last()),
        () -> PossibleAssumption.certain(Kind.UNORDERED, statement));
  }

  private static Seq<Reader> readers(Node node, Lineages context) {
    Lineages inside = context.inside(node);
    Lazy<Seq<Object>> arrival =
        Lazy.of(() -> Subtrees.boundBy(node).flatMap(input -> arrival(input.table(), context)));
    Seq<Term> keys = node instanceof Query.Group group ? group.keys() : Vector.empty();
    Seq<Reader> found = Vector.empty();
    boolean choosesRows = Orders.makesChoice(node) && !(node instanceof Query.Group);
    for (Aggregate aggregate : Subtrees.aggregatesOf(node)) {
      if (aggregate.function() == AggregateFunction.SUM && aggregate.type() == SqlType.FLOAT) {
        found =
            found.append(
                new Reader(
                    Kind.ROUNDING, inside.of(aggregate.arguments().head()).text(), arrival.get()));
      } else if (picksSpelling(aggregate, keys)) {
        // An engine may sort the rows by the keys, in the order in which these are listed.
        found =
            found.append(
                new Reader(
                    Kind.SPELLING,
                    inside.of(aggregate.arguments().head()).text(),
                    arrival.get().appendAll(keys.map(key -> inside.of(key).text()))));
      } else {
        choosesRows |= aggregate.function().dependsOnOrder();
      }
    }
    String operator =
        node instanceof Query.Sort
            ? "a LIMIT"
            : node instanceof Query.Window ? "a window" : "a group";
    return choosesRows ? found.appendAll(stated(operator, arrival.get())) : found;
  }

  /** The order of new rows decides which gets the next number, and which wins a conflict. */
  private static Seq<Reader> inserts(Statement.Change change, Lineages empty) {
    return change instanceof Statement.Insert insert
            && !Facts.of(empty.schema()).atMostOneRow(insert.rows())
            && (Catalog.of(empty.schema())
                    .traits(insert.table().name())
                    .contains(TableTrait.RESOLVES_CONFLICTS)
                || Supplied.isIn(insert.rows()))
        ? stated("the INSERT", arrival(insert.rows(), empty))
        : Vector.empty();
  }

  /** A reader of an order that the text states. That of a scan or a join is the engine's choice. */
  private static Seq<Reader> stated(String operator, Seq<Object> arrival) {
    Seq<Object> stated = arrival.filter(part -> !(part instanceof Table.Stored));
    return stated.isEmpty()
        ? Vector.empty()
        : Vector.of(new Reader(Kind.UNORDERED, operator, stated));
  }

  private static boolean picksSpelling(Aggregate aggregate, Seq<Term> keys) {
    return aggregate.function() == AggregateFunction.ANY_VALUE
        && Vector.of(Collation.values())
            .map(collation -> collation.key(aggregate.arguments().head()))
            .exists(
                key ->
                    !key.equals(aggregate.arguments().head())
                        && keys.appendAll(aggregate.order().map(SortKey::term)).contains(key));
  }

  /** What decides the order of the rows of a query or a table, the most significant first. */
  private static Seq<Object> arrival(Node node, Lineages context) {
    if (node instanceof Table.Stored
        || node instanceof Query.SetOperation
        || node instanceof Query.Values) {
      return Vector.of(node);
    }
    Lineages inside = context.inside(node);
    Seq<Object> inputs =
        Subtrees.of(node)
            .filter(
                child ->
                    !(node instanceof Query.Group)
                        && (child.node() instanceof Table || child.node() instanceof Query))
            .flatMap(child -> arrival(child.node(), child.depth() == 0 ? context : inside));
    return node instanceof Query.Sort sort && !sort.keys().isEmpty()
        ? inputs.prepend(new OrderBy(sort.keys().map(key -> shown(key, inside)).mkString(", ")))
        : inputs;
  }

  private static String shown(SortKey key, Lineages context) {
    return context.of(key.term()).text() + " " + key.direction() + " NULLS " + key.nulls();
  }
}
