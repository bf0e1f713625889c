package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/** The {@link Notation} of conditions and terms. */
record ScalarNotation(Seq<Binding> context)
    implements Condition.Visitor<String>, Term.Visitor<String> {
  @Override
  public String literal(Condition.Literal literal) {
    return literal.name();
  }

  @Override
  public String isNull(Condition.IsNull test) {
    return of(test.term()) + " IS " + negation(test.polarity()) + "NULL";
  }

  @Override
  public String holds(Condition.Holds holds) {
    return holds.predicate() instanceof Comparison comparison
        ? holds.arguments().map(this::of).mkString(" " + comparison.symbol() + " ")
        : holds.predicate().name() + tuple(holds.arguments());
  }

  @Override
  public String in(Condition.In in) {
    return tuple(in.terms()) + " " + negation(in.polarity()) + "IN " + nested(in.query());
  }

  @Override
  public String exists(Condition.Exists exists) {
    return "EXISTS " + nested(exists.query());
  }

  @Override
  public String and(Condition.And and) {
    return "(" + and.left().accept(this) + " AND " + and.right().accept(this) + ")";
  }

  @Override
  public String or(Condition.Or or) {
    return "(" + or.left().accept(this) + " OR " + or.right().accept(this) + ")";
  }

  @Override
  public String not(Condition.Not not) {
    return "NOT " + not.operand().accept(this);
  }

  @Override
  public String any(Condition.Any any) {
    return "ANY (%s | %s)"
        .formatted(
            new QueryNotation(context).binding(any.rows()),
            Notation.of(any.test(), context.prepend(any.rows())));
  }

  @Override
  public String isTrue(Condition.IsTrue test) {
    return "[" + test.operand().accept(this) + "] IS TRUE";
  }

  @Override
  public String same(Condition.Same same) {
    return of(same.left()) + " IS NOT DISTINCT FROM " + of(same.right());
  }

  @Override
  public String attribute(Term.Attribute attribute) {
    Seq<String> names = context.drop(attribute.table()).take(1).flatMap(Binding::names);
    return attribute.table()
        + "."
        + names.drop(attribute.column()).getOrElse("#" + attribute.column());
  }

  @Override
  public String constant(Term.Constant constant) {
    Value value = constant.value();
    return value.isNull() || value.type().isNumeric() || value.type() == SqlType.BOOLEAN
        ? value.toString()
        : (value.type() == SqlType.TEXT ? "" : value.type() + " ")
            + "'"
            + value.toString().replace("'", "''")
            + "'";
  }

  @Override
  public String apply(Term.Apply apply) {
    return apply.function().name() + tuple(apply.arguments());
  }

  @Override
  public String conditional(Term.Case conditional) {
    return conditional
        .branches()
        .map(branch -> " WHEN " + branch.when().accept(this) + " THEN " + of(branch.then()))
        .mkString("CASE", "", " ELSE " + of(conditional.otherwise()) + " END");
  }

  @Override
  public String coalesce(Term.Coalesce coalesce) {
    return "COALESCE" + tuple(coalesce.terms());
  }

  @Override
  public String scalar(Term.Scalar scalar) {
    return nested(scalar.query());
  }

  @Override
  public String truthOf(Term.TruthOf truth) {
    return "[" + truth.condition().accept(this) + "]";
  }

  String of(Term term) {
    return term.accept(this);
  }

  String tuple(Seq<Term> terms) {
    return terms.map(this::of).mkString("(", ", ", ")");
  }

  private String nested(Query query) {
    return "(" + Notation.of(query, context) + ")";
  }

  private static String negation(Condition.Polarity polarity) {
    return polarity == Condition.Polarity.NEGATED ? "NOT " : "";
  }
}
