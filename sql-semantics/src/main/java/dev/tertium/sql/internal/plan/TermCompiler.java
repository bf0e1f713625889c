package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Criterion;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.Function;
import org.eclipse.collections.api.list.ListIterable;
import org.jspecify.annotations.Nullable;

/** Compiles a term, by cases. */
record TermCompiler(PlanScope scope) implements Term.Visitor<Expression> {
  @Override
  public Expression attribute(Term.Attribute attribute) {
    return scope.layout().read(scope.slots().get(attribute.table()), attribute.column());
  }

  @Override
  public Expression constant(Term.Constant constant) {
    return new Expression.Known(constant.value());
  }

  @Override
  public Expression apply(Term.Apply apply) {
    ScalarFunction function = apply.function();
    SqlType type = apply.type();
    Expression[] arguments = scope.terms(apply.arguments());
    Value known = fold(apply, arguments);
    if (known != null) {
      return new Expression.Known(known);
    }
    return run -> {
      Value[] values = new Value[arguments.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = arguments[i].evaluate(run);
      }
      return function.apply(type, values);
    };
  }

  /** The value of a call on constants. An error is left for a run to raise, if one gets there. */
  private static @Nullable Value fold(Term.Apply apply, Expression[] arguments) {
    Value[] values = new Value[arguments.length];
    for (int i = 0; i < values.length; i++) {
      if (!(arguments[i] instanceof Expression.Known known)) {
        return null;
      }
      values[i] = known.value();
    }
    try {
      return apply.function().apply(apply.type(), values);
    } catch (EvaluationException e) {
      return null;
    }
  }

  @Override
  public Expression conditional(Term.Case conditional) {
    Criterion[] whens =
        conditional.branches().map(b -> scope.condition(b.when())).toJavaArray(Criterion[]::new);
    Seq<Term> results = conditional.branches().map(Term.Branch::then);
    Expression[] thens = scope.terms(results.append(conditional.otherwise()));
    int[] sites = sites(conditional, thens.length);
    return run -> {
      int taken = 0;
      while (taken < whens.length && whens[taken].test(run) != Truth.TRUE) {
        taken++;
      }
      run.hit(sites[taken], BranchCoverage.Outcome.TAKEN);
      return thens[taken].evaluate(run);
    };
  }

  @Override
  public Expression coalesce(Term.Coalesce coalesce) {
    Expression[] terms = scope.terms(coalesce.terms());
    int[] sites = sites(coalesce, terms.length);
    Value none = Value.nullOf(coalesce.type());
    return run -> {
      for (int i = 0; i < terms.length; i++) {
        Value value = terms[i].evaluate(run);
        if (!(value instanceof Value.Null)) {
          run.hit(sites[i], BranchCoverage.Outcome.TAKEN);
          return value;
        }
      }
      return none;
    };
  }

  @Override
  public Expression scalar(Term.Scalar scalar) {
    Value none = Value.nullOf(scalar.type());
    return Memo.<Value>of(scope.layout(), () -> only(scope.query(scalar.query()), none), value -> 0)
        ::get;
  }

  private static Function<Run, Value> only(Operator query, Value none) {
    return run -> {
      ListIterable<Tuple> rows = query.rows(run);
      if (rows.size() > 1) {
        throw new EvaluationException("a subquery that is used as a value has more than one row");
      }
      return rows.isEmpty() ? none : Value.at(rows.get(0), 0);
    };
  }

  @Override
  public Expression truthOf(Term.TruthOf truth) {
    Criterion condition = scope.condition(truth.condition());
    Value unknown = Value.nullOf(SqlType.BOOLEAN);
    return run -> {
      Truth value = condition.test(run);
      return value == Truth.UNKNOWN ? unknown : Value.of(value == Truth.TRUE);
    };
  }

  private int[] sites(Term term, int count) {
    int[] sites = new int[count];
    Arrays.setAll(sites, i -> scope.layout().newSite(term));
    return sites;
  }
}
