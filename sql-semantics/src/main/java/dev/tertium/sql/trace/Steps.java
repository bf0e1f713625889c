package dev.tertium.sql.trace;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.calculus.reference.Observer.Stage;
import dev.tertium.sql.trace.Step.Operator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigInteger;

/** Spells out a recorded query or table as the operators of its clause in the semantics. */
record Steps(Event event) implements Query.Visitor<Step>, Table.Visitor<Step> {
  static Step of(Event event) {
    Steps steps = new Steps(event);
    Step step =
        event.node instanceof Query query
            ? query.accept(steps)
            : ((Table) event.node).accept(steps);
    return event.binding.fold(
        () -> step, table -> step.withColumns(event.wording().columns(table)));
  }

  /** A Σ that changes nothing, as for SELECT *, is left out. */
  @Override
  public Step select(Query.Select select) {
    Step rows = selection(select.from(), select.where());
    if (select.terms().equals(Binding.attributes(select.from()))) {
      return flattened(rows);
    }
    String items = select.items().map(event.inside()::item).mkString(", ");
    return flattened(
        step(Operator.SUM, items, select.names(), unflattened(), Vector.of(rows))
            .withReadings(readings(Term.class)));
  }

  @Override
  public Step selectStar(Query.SelectStar star) {
    return flattened(selection(star.from(), star.where()));
  }

  @Override
  public Step setOperation(Query.SetOperation operation) {
    Seq<Step> both = inputs(Query.class);
    Seq<String> names = operation.names();
    return switch (operation.operator()) {
      case UNION -> flattened(step(Operator.PLUS, "", names, unflattened(), both));
      case INTERSECT -> flattened(step(Operator.INTER, "", names, unflattened(), both));
      case EXCEPT -> result(Operator.MINUS, "", names, both.update(0, this::flattened));
    };
  }

  @Override
  public Step values(Query.Values values) {
    return result(Operator.TABLE, "VALUES", values.names(), Vector.empty());
  }

  @Override
  public Step group(Query.Group group) {
    Seq<String> columns = event.wording().columns(Binding.of(group, ""));
    int keys = group.keys().size();
    String subscript =
        Vector.of(columns.take(keys), columns.drop(keys))
            .filter(Seq::nonEmpty)
            .map(part -> part.mkString(", "))
            .mkString("; ");
    return result(
            Operator.GROUP, subscript, columns, Vector.of(selection(group.from(), group.where())))
        .withReadings(readings(Term.class));
  }

  @Override
  public Step window(Query.Window window) {
    Seq<String> columns = event.wording().columns(Binding.of(window, ""));
    String calls = columns.drop(window.input().arity()).mkString(", ");
    return result(Operator.WINDOW, calls, columns, inputs(Table.class));
  }

  @Override
  public Step sort(Query.Sort sort) {
    String subscript =
        event.inside().keys(sort.keys())
            + sort.limit().map(limit -> " LIMIT " + limit).getOrElse("")
            + (sort.offset() > 0 ? " OFFSET " + sort.offset() : "");
    return result(Operator.SORT, subscript.strip(), sort.names(), inputs(Table.class));
  }

  /** The operands are the seed, and then the step in each round. */
  @Override
  public Step recursion(Query.Recursion recursion) {
    return result(Operator.RECURSION, recursion.name(), recursion.names(), inputs(Query.class));
  }

  @Override
  public Step stored(Table.Stored stored) {
    return named(stored.name());
  }

  @Override
  public Step derived(Table.Derived derived) {
    return inputs(Query.class).head();
  }

  @Override
  public Step outerJoin(Table.OuterJoin join) {
    Operator operator =
        switch (join.side()) {
          case LEFT -> Operator.LEFT_JOIN;
          case RIGHT -> Operator.RIGHT_JOIN;
          case FULL -> Operator.FULL_JOIN;
        };
    return result(operator, event.inside().of(join.on()), Vector.empty(), inputs(Table.class))
        .withReadings(readings(Condition.class));
  }

  /** The operands are the left table, and then the right one for each of its rows. */
  @Override
  public Step lateral(Table.Lateral lateral) {
    return result(Operator.LATERAL, "", Vector.empty(), inputs(Table.class));
  }

  @Override
  public Step working(Table.Working working) {
    return named(working.name());
  }

  private Step named(String name) {
    String alias = event.binding.get().alias();
    String shown = alias.equals(name) ? name : name + " AS " + alias;
    return result(Operator.TABLE, shown, Vector.empty(), Vector.empty());
  }

  /** σ_c (T₁ × … × Tₙ), without a σ for TRUE or a × for one table. */
  private Step selection(Seq<Binding> from, Condition where) {
    Seq<Step> tables = inputs(Table.class);
    Seq<String> columns = tables.flatMap(Step::columns);
    Step product =
        switch (from.size()) {
          case 0 -> step(Operator.TABLE, "Rone", columns, event.stage(Stage.PRODUCT), tables);
          case 1 -> tables.head();
          default -> step(Operator.TIMES, "", columns, event.stage(Stage.PRODUCT), tables);
        };
    return where == Condition.TRUE
        ? product
        : step(
                Operator.SEL,
                event.inside().of(where),
                columns,
                event.stage(Stage.SELECTION),
                Vector.of(product))
            .withReadings(readings(Condition.class));
  }

  private Relation<BigInteger> unflattened() {
    return event.stages.getOrDefault(Stage.BEFORE_FLAT, event.relation());
  }

  private Step flattened(Step rows) {
    return event.stages.containsKey(Stage.AFTER_FLAT)
        ? step(Operator.FLAT, "", rows.columns(), event.stage(Stage.AFTER_FLAT), Vector.of(rows))
        : rows;
  }

  private Seq<Step> inputs(Class<? extends Node> family) {
    return event.children(family).map(Steps::of);
  }

  private Seq<Step.Reading> readings(Class<? extends Node> family) {
    return event
        .children(family)
        .groupBy(Event::row)
        .toVector()
        .map(
            read ->
                new Step.Reading(
                    read._1,
                    read._2
                        .distinctBy(each -> each.node)
                        .flatMap(Reasons::within)
                        .filter(
                            reason -> family == Condition.class || Reasons.hidesAChoice(reason))))
        .filter(reading -> reading.reasons().nonEmpty());
  }

  private Step result(Operator operator, String subscript, Seq<String> columns, Seq<Step> inputs) {
    return step(operator, subscript, columns, event.relation(), inputs);
  }

  private static Step step(
      Operator operator,
      String subscript,
      Seq<String> columns,
      Relation<BigInteger> relation,
      Seq<Step> inputs) {
    Seq<Annotated<BigInteger>> rows =
        relation.supp().map(row -> new Annotated<>(row, relation.memb(row)));
    return new Step(operator, subscript, columns, rows, inputs, Vector.empty());
  }
}
