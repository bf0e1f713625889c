package dev.tertium.coq.internal.gallina;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Queries and tables as terms of the type {@code query}. */
record QueryTranslator(Translator outer) implements Query.Visitor<Gallina>, Table.Visitor<Gallina> {
  private static final String MEMBERS = "members";

  @Override
  public Gallina select(Query.Select select) {
    Gallina rows = rows(select.from(), select.where(), select.terms());
    return select.quantifier() == Quantifier.DISTINCT ? distinct(rows) : rows;
  }

  @Override
  public Gallina selectStar(Query.SelectStar star) {
    return select(star.expand());
  }

  @Override
  public Gallina setOperation(Query.SetOperation operation) {
    return Gallina.infix(
        outer.query(operation.left()),
        operation.operator().name() + (operation.quantifier() == Quantifier.ALL ? " ALL" : ""),
        outer.query(operation.right()));
  }

  @Override
  public Gallina values(Query.Values values) {
    Seq<Seq<Term>> rows = values.rows();
    int half = rows.size() / 2;
    return half == 0
        ? selecting(outer, rows.head())
        : Gallina.infix(
            values(new Query.Values(values.names(), rows.take(half))),
            "UNION ALL",
            values(new Query.Values(values.names(), rows.drop(half))));
  }

  /** The input has the keys, then the arguments of the aggregates. */
  @Override
  public Gallina group(Query.Group group) {
    Seq<Term> read =
        group
            .keys()
            .appendAll(
                group
                    .aggregates()
                    .flatMap(QueryTranslator::arguments)
                    .distinct()
                    .removeAll(group.keys()));
    Gallina input = rows(group.from(), group.where(), read);
    Binding members =
        new Binding(
            new Table.Stored(MEMBERS, read.map(Term::type)),
            "m",
            read.map(term -> label(term, group.from())));
    Gallina aggregates =
        Gallina.list(
            group
                .aggregates()
                .map(
                    aggregate -> {
                      Seq<Term> columns =
                          arguments(aggregate)
                              .map(it -> members.attributes(0).get(read.indexOf(it)));
                      return aggregate(
                          aggregate,
                          outer.from(
                              Gallina.atom(MEMBERS), members, inner -> selecting(inner, columns)));
                    }));
    return group.keys().isEmpty()
        ? Gallina.clauses(
            Vector.of(Gallina.clause("let " + MEMBERS + " :=", input) + " in"),
            Gallina.applied("SELECT", aggregates))
        : Gallina.clauses(
            Vector.of(
                Gallina.clause("GROUP", input),
                "BY FIRST " + group.keys().size() + " INTO " + MEMBERS),
            Gallina.applied("COMPUTE", aggregates));
  }

  @Override
  public Gallina window(Query.Window window) {
    throw OutsideLibrary.lacks("window functions");
  }

  /** A bag has no order. */
  @Override
  public Gallina sort(Query.Sort sort) {
    if (sort.cuts() && !sort.limit().contains(0L)) {
      throw OutsideLibrary.lacks("LIMIT or OFFSET");
    }
    return rows(
        Vector.of(sort.input()),
        sort.cuts() ? Condition.FALSE : Condition.TRUE,
        sort.input().attributes(0).take(sort.arity()));
  }

  @Override
  public Gallina recursion(Query.Recursion recursion) {
    throw OutsideLibrary.lacks("recursion");
  }

  @Override
  public Gallina stored(Table.Stored stored) {
    return Gallina.atom(outer.variables().table(stored.name()));
  }

  @Override
  public Gallina derived(Table.Derived derived) {
    return outer.query(derived.query());
  }

  @Override
  public Gallina outerJoin(Table.OuterJoin join) {
    Seq<Binding> both = Vector.of(join.left(), join.right());
    return Gallina.applied(
        switch (join.side()) {
          case LEFT -> "LeftJoin";
          case RIGHT -> "RightJoin";
          case FULL -> "FullJoin";
        },
        outer.table(join.left()),
        outer.table(join.right()),
        outer.overRows(both, inner -> guarded("ON", inner, join.on(), Binding.attributes(both))));
  }

  @Override
  public Gallina lateral(Table.Lateral lateral) {
    Seq<Term> columns = lateral.left().attributes(1).appendAll(lateral.right().attributes(0));
    return outer.from(
        Vector.of(lateral.left()),
        left -> left.from(Vector.of(lateral.right()), both -> selecting(both, columns)));
  }

  @Override
  public Gallina working(Table.Working working) {
    throw OutsideLibrary.lacks("recursion");
  }

  private Gallina rows(Seq<Binding> from, Condition where, Seq<Term> terms) {
    return outer.from(
        from,
        inner ->
            where == Condition.TRUE
                ? selecting(inner, terms)
                : guarded("WHERE", inner, where, terms));
  }

  private static Gallina guarded(
      String keyword, Translator inner, Condition condition, Seq<Term> terms) {
    return Gallina.clauses(
        Vector.of(Gallina.clause(keyword, inner.condition(condition))), selecting(inner, terms));
  }

  private static Gallina selecting(Translator inner, Seq<Term> terms) {
    return Gallina.applied("SELECT", inner.terms(terms));
  }

  private static Gallina distinct(Gallina rows) {
    return Gallina.applied("DISTINCT", rows);
  }

  /** What an aggregate reads. */
  private static Seq<Term> arguments(Aggregate aggregate) {
    return FunctionVariable.callIn(aggregate)
        .map(Term.Apply::arguments)
        .getOrElse(aggregate.arguments());
  }

  private static String label(Term term, Seq<Binding> from) {
    return term instanceof Term.Attribute column && column.table() < from.size()
        ? from.get(column.table()).names().get(column.column())
        : "term";
  }

  private Gallina aggregate(Aggregate aggregate, Gallina rows) {
    Gallina operand = aggregate.quantifier() == Quantifier.DISTINCT ? distinct(rows) : rows;
    for (Term.Apply call : FunctionVariable.callIn(aggregate)) {
      return Gallina.applied(
          "AGGREGATE " + outer.variables().function(FunctionVariable.of(call)), operand);
    }
    return Gallina.applied(
        switch (aggregate.function()) {
          case COUNT, MIN, MAX -> aggregate.function().name();
          case SUM -> sum(aggregate.arguments().head());
          case ANY_VALUE -> throw OutsideLibrary.lacks("choice of one row of a group");
          default -> throw OutsideLibrary.lacks(aggregate.function().name());
        },
        operand);
  }

  private static String sum(Term argument) {
    if (DefinedFunctions.isWhole(argument)) {
      return "SUM";
    }
    if (argument.type() != SqlType.DECIMAL) {
      throw OutsideLibrary.lacks("SUM of other values than integers and decimals");
    }
    return "DECIMAL_SUM";
  }
}
