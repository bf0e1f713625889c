package dev.tertium.sql.core;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The {@link Notation} of queries and tables. */
record QueryNotation(Seq<Binding> context) implements Query.Visitor<String>, Table.Visitor<String> {
  @Override
  public String select(Query.Select select) {
    ScalarNotation inner = inside(select.from());
    return "SELECT "
        + distinct(select.quantifier())
        + select.items().map(item -> inner.of(item.term()) + " : " + item.name()).mkString(", ")
        + body(select.from(), select.where());
  }

  @Override
  public String selectStar(Query.SelectStar star) {
    return "SELECT " + distinct(star.quantifier()) + "*" + body(star.from(), star.where());
  }

  @Override
  public String setOperation(Query.SetOperation operation) {
    return "(%s) %s%s (%s)"
        .formatted(
            operation.left().accept(this),
            operation.operator(),
            all(operation.quantifier()),
            operation.right().accept(this));
  }

  @Override
  public String values(Query.Values values) {
    return "VALUES " + values.rows().map(new ScalarNotation(context)::tuple).mkString(", ");
  }

  @Override
  public String group(Query.Group group) {
    ScalarNotation inner = inside(group.from());
    Seq<String> columns =
        group.keys().map(inner::of).appendAll(group.aggregates().map(f -> analytic(f, inner)));
    return "SELECT "
        + columns.zipWith(group.names(), (column, name) -> column + " : " + name).mkString(", ")
        + body(group.from(), group.where())
        + " GROUP BY "
        + inner.tuple(group.keys());
  }

  @Override
  public String window(Query.Window window) {
    ScalarNotation inner = inside(Vector.of(window.input()));
    Seq<String> calls =
        window
            .calls()
            .map(
                call ->
                    "%s OVER (PARTITION BY %s%s %s [%s, %s])"
                        .formatted(
                            analytic(call.function(), inner),
                            inner.tuple(call.partition()),
                            order(call.order(), inner),
                            call.frame().unit(),
                            call.frame().start().map(String::valueOf).getOrElse("-∞"),
                            call.frame().end().map(String::valueOf).getOrElse("∞")));
    return calls.prepend("SELECT *").mkString(", ") + " FROM " + binding(window.input());
  }

  @Override
  public String sort(Query.Sort sort) {
    ScalarNotation inner = inside(Vector.of(sort.input()));
    return "SELECT "
        + sort.input().attributes(0).take(sort.arity()).map(inner::of).mkString(", ")
        + " FROM "
        + binding(sort.input())
        + order(sort.keys(), inner)
        + (sort.offset() == 0 ? "" : " OFFSET " + sort.offset())
        + sort.limit().map(rows -> " LIMIT " + rows).getOrElse("");
  }

  @Override
  public String recursion(Query.Recursion recursion) {
    return "RECURSIVE %s AS (%s) UNION%s (%s)"
        .formatted(
            recursion.name(),
            recursion.seed().accept(this),
            all(recursion.quantifier()),
            recursion.step().accept(this));
  }

  @Override
  public String stored(Table.Stored stored) {
    return "table " + stored.name();
  }

  @Override
  public String derived(Table.Derived derived) {
    return "query (" + derived.query().accept(this) + ")";
  }

  @Override
  public String outerJoin(Table.OuterJoin join) {
    return "(%s %s JOIN %s ON %s)"
        .formatted(
            binding(join.left()),
            join.side(),
            binding(join.right()),
            join.on().accept(inside(Vector.of(join.left(), join.right()))));
  }

  @Override
  public String lateral(Table.Lateral lateral) {
    QueryNotation inner = new QueryNotation(context.prepend(lateral.left()));
    return "(" + binding(lateral.left()) + " LATERAL " + inner.binding(lateral.right()) + ")";
  }

  @Override
  public String working(Table.Working working) {
    return "working " + working.name();
  }

  String binding(Binding binding) {
    return binding.table().accept(this) + " : " + binding.names().mkString("(", ", ", ")");
  }

  private String body(Seq<Binding> from, Condition where) {
    return " FROM "
        + (from.isEmpty() ? "⟨⟩" : from.map(this::binding).mkString(", "))
        + " WHERE "
        + where.accept(inside(from));
  }

  private ScalarNotation inside(Seq<Binding> tables) {
    return new ScalarNotation(tables.appendAll(context));
  }

  private static String analytic(Analytic function, ScalarNotation inner) {
    if (function instanceof Aggregate aggregate) {
      Seq<String> arguments = aggregate.arguments().map(inner::of);
      return "%s(%s%s%s)"
          .formatted(
              aggregate.function(),
              distinct(aggregate.quantifier()),
              arguments.isEmpty() ? "*" : arguments.mkString(", "),
              order(aggregate.order(), inner));
    }
    return ((Positional) function).kind() + inner.tuple(function.arguments());
  }

  private static String order(Seq<SortKey> keys, ScalarNotation inner) {
    return keys.isEmpty()
        ? ""
        : keys.map(key -> inner.of(key.term()) + " " + key.direction() + " NULLS " + key.nulls())
            .mkString(" ORDER BY ", ", ", "");
  }

  private static String distinct(Quantifier quantifier) {
    return quantifier == Quantifier.DISTINCT ? "DISTINCT " : "";
  }

  private static String all(Quantifier quantifier) {
    return quantifier == Quantifier.ALL ? " ALL" : "";
  }
}
