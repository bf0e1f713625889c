package dev.tertium.sql.core;

import static dev.tertium.sql.core.Judgments.agree;
import static dev.tertium.sql.core.Judgments.require;

import dev.tertium.sql.internal.scalar.TypedFunction;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The rules of {@link WellFormed} for conditions and terms. */
record ScalarJudgments(Judgments in)
    implements Condition.Visitor<Seq<String>>, Term.Visitor<Seq<String>> {
  @Override
  public Seq<String> literal(Condition.Literal literal) {
    return Vector.empty();
  }

  @Override
  public Seq<String> isNull(Condition.IsNull test) {
    return in.faults(test.term());
  }

  @Override
  public Seq<String> holds(Condition.Holds holds) {
    BasePredicate predicate = holds.predicate();
    Seq<Term> arguments = holds.arguments();
    if (arguments.size() != predicate.arity()) {
      return Vector.of(predicate.name() + " takes " + predicate.arity() + " arguments");
    }
    if (predicate instanceof StandardPredicate) {
      SqlType type = predicate == StandardPredicate.LIKE ? SqlType.TEXT : SqlType.BOOLEAN;
      return typed(predicate.name(), arguments.map(argument -> type), arguments);
    }
    return predicate instanceof Comparison comparison
        ? alike(comparison.symbol(), arguments)
        : in.faults(arguments);
  }

  @Override
  public Seq<String> in(Condition.In test) {
    return in.faults(test.query()).orElse(() -> typed("IN", test.query().types(), test.terms()));
  }

  @Override
  public Seq<String> exists(Condition.Exists exists) {
    return in.existential(exists.query());
  }

  @Override
  public Seq<String> and(Condition.And and) {
    return in.faults(Vector.of(and.left(), and.right()));
  }

  @Override
  public Seq<String> or(Condition.Or or) {
    return in.faults(Vector.of(or.left(), or.right()));
  }

  @Override
  public Seq<String> not(Condition.Not not) {
    return in.faults(not.operand());
  }

  @Override
  public Seq<String> any(Condition.Any any) {
    return in.scoped(Vector.of(any.rows()), inner -> inner.faults(any.test()));
  }

  @Override
  public Seq<String> isTrue(Condition.IsTrue test) {
    return in.faults(test.operand());
  }

  @Override
  public Seq<String> same(Condition.Same same) {
    return alike("IS NOT DISTINCT FROM", Vector.of(same.left(), same.right()));
  }

  /** Γ(n) = σ, and x occurs in σ exactly once. */
  @Override
  public Seq<String> attribute(Term.Attribute attribute) {
    int table = attribute.table();
    int column = attribute.column();
    if (table < 0
        || table >= in.context().size()
        || column < 0
        || column >= in.context().get(table).arity()) {
      return Vector.of(table + ".#" + column + " is not in scope");
    }
    Binding binding = in.context().get(table);
    String name = binding.names().get(column);
    return require(binding.names().count(name::equals) == 1, table + "." + name + " is ambiguous")
        .appendAll(
            agree(
                table + "." + name,
                Vector.of(binding.types().get(column)),
                Vector.of(attribute.type())));
  }

  @Override
  public Seq<String> constant(Term.Constant constant) {
    return Vector.empty();
  }

  /** Only a built-in function says which types it takes and gives. */
  @Override
  public Seq<String> apply(Term.Apply apply) {
    if (!(apply.function() instanceof TypedFunction function)) {
      return in.faults(apply.arguments());
    }
    String name = apply.function().name();
    Seq<SqlType> parameters =
        function.parameters().isEmpty()
            ? apply.arguments().map(argument -> SqlType.UNKNOWN)
            : function.parameters();
    return require(!apply.arguments().isEmpty(), name + " needs an argument")
        .orElse(() -> typed(name, parameters, apply.arguments()))
        .orElse(
            () ->
                agree(
                    "the result of " + name,
                    Vector.of(function.result().getOrElse(apply.arguments().head()::type)),
                    Vector.of(apply.type())));
  }

  @Override
  public Seq<String> conditional(Term.Case conditional) {
    return in.faults(conditional.branches().map(Term.Branch::when))
        .appendAll(
            alike(
                "CASE",
                conditional.branches().map(Term.Branch::then).prepend(conditional.otherwise())));
  }

  @Override
  public Seq<String> coalesce(Term.Coalesce coalesce) {
    return require(!coalesce.terms().isEmpty(), "COALESCE needs an argument")
        .orElse(() -> alike("COALESCE", coalesce.terms()));
  }

  @Override
  public Seq<String> scalar(Term.Scalar scalar) {
    return in.faults(scalar.query())
        .orElse(() -> require(scalar.query().arity() == 1, "a scalar subquery needs one column"));
  }

  @Override
  public Seq<String> truthOf(Term.TruthOf truth) {
    return in.faults(truth.condition());
  }

  private Seq<String> typed(String construct, Seq<SqlType> types, Seq<Term> terms) {
    return in.faults(terms).orElse(() -> agree(construct, types, terms.map(Term::type)));
  }

  private Seq<String> alike(String construct, Seq<Term> terms) {
    return in.faults(terms)
        .orElse(
            () -> agree(construct, terms.map(term -> terms.head().type()), terms.map(Term::type)));
  }
}
