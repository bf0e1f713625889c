package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/** ⟦t⟧η, by cases on t (appendices A.1 and A.2). */
record TermSemantics<B, K>(Interpretation<B, K> meaning, Environment<K> environment)
    implements Term.Visitor<Value> {
  @Override
  public Value attribute(Term.Attribute attribute) {
    return environment.lookup(attribute);
  }

  @Override
  public Value constant(Term.Constant constant) {
    return constant.value();
  }

  @Override
  public Value apply(Term.Apply apply) {
    return apply
        .function()
        .apply(apply.type(), apply.arguments().map(this::of).toJavaArray(Value[]::new));
  }

  @Override
  public Value conditional(Term.Case conditional) {
    return of(
        conditional
            .branches()
            .find(branch -> meaning.sem().isTrue(meaning.condition(branch.when(), environment)))
            .map(Term.Branch::then)
            .getOrElse(conditional.otherwise()));
  }

  @Override
  public Value coalesce(Term.Coalesce coalesce) {
    return coalesce
        .terms()
        .iterator()
        .map(this::of)
        .find(Value::isNotNull)
        .getOrElse(Value.nullOf(coalesce.type()));
  }

  @Override
  public Value scalar(Term.Scalar scalar) {
    Relation<K> rows = meaning.query(scalar.query(), environment);
    Seq<Tuple> support = rows.supp();
    if (support.isEmpty()) {
      return Value.nullOf(scalar.type());
    }
    if (support.size() > 1
        || meaning.annotations().copies(rows, support.head(), "a scalar subquery") > 1) {
      throw new EvaluationException("a subquery that is used as a value has more than one row");
    }
    return Value.at(support.head(), 0);
  }

  @Override
  public Value truthOf(Term.TruthOf truth) {
    B value = meaning.condition(truth.condition(), environment);
    if (meaning.sem().isTrue(value)) {
      return Value.TRUE;
    }
    return meaning.sem().isFalse(value) ? Value.FALSE : Value.nullOf(SqlType.BOOLEAN);
  }

  private Value of(Term term) {
    return meaning.term(term, environment);
  }
}
