package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.DecimalFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The statistical aggregates, as formulas over sums and counts. */
record Statistics(ExpressionBinder expressions, AggregateCalls folds) {
  /** The decimal places that MariaDB can carry. */
  private static final int MOST_PLACES = 38;

  Typed call(Call arguments) {
    String name = arguments.function();
    boolean ofPairs = name.startsWith("covar") || name.startsWith("regr");
    Binder binder = expressions.binder;
    if (folds.isDistinct()
        || binder.follows(Convention.NO_STATISTICS)
        || (ofPairs && binder.follows(Convention.FLOAT_VARIANCES))) {
      throw Rejection.unsupported(
          name + (folds.isDistinct() ? " with DISTINCT" : " in this dialect"));
    }
    Seq<Typed> numbers =
        arguments.exactly(ofPairs ? 2 : 1).all().map(expressions.binder.coercions::number);
    if (!ofPairs) {
      return spread(name, numbers.head());
    }
    Condition complete =
        Condition.all(
            numbers.map(it -> new Condition.IsNull(Condition.Polarity.NEGATED, it.term())));
    return new Statistics(expressions, folds.where(complete))
        .ofPairs(name, real(numbers.get(0)), real(numbers.get(1)));
  }

  /** The variance, or its root. */
  private Typed spread(String name, Typed number) {
    Binder binder = expressions.binder;
    boolean onFloats = binder.follows(Convention.FLOAT_VARIANCES);
    Typed x = onFloats ? real(number) : folds.fractional(number);
    boolean ofAll = name.endsWith("_pop") || (onFloats && !name.endsWith("_samp"));
    Typed variance = covariance(x, x, ofAll ? 0 : 1);
    Typed result = name.startsWith("var") ? variance : root(variance);
    return binder.follows(Convention.ROUNDED_VARIANCES) && number.type() != SqlType.FLOAT
        ? binder
            .coercions
            .to(result, SqlType.DECIMAL)
            .withShape(
                Shape.decimal(
                    binder.profile.call("/", number, Typed.of(1)).shape().scale(), MOST_PLACES))
        : result;
  }

  /** Rounding may leave a float just below zero. */
  private Typed root(Typed variance) {
    return variance.type() == SqlType.DECIMAL
        ? Typed.call(DecimalFunction.DEVIATION, variance)
        : expressions.binder.profile.call("sqrt", Typed.call(Arithmetic.ABS, variance));
  }

  private Typed ofPairs(String name, Typed y, Typed x) {
    return switch (name) {
      case "regr_count" -> folds.count(Vector.of(x));
      case "regr_sxx" -> deviations(x, x, Typed.of(1));
      case "regr_syy" -> deviations(y, y, Typed.of(1));
      case "regr_sxy" -> deviations(x, y, Typed.of(1));
      default -> covariance(x, y, name.endsWith("_pop") ? 0 : 1);
    };
  }

  /** The deviations over n, less the degrees of freedom that are lost. */
  private Typed covariance(Typed x, Typed y, int lost) {
    return deviations(
        x, y, lost == 0 ? size(x) : expressions.binder.profile.call("-", size(x), Typed.of(lost)));
  }

  /** The sum of the products of the deviations, over d: (n·Σxy − Σx·Σy) / (n·d). */
  private Typed deviations(Typed x, Typed y, Typed d) {
    Profile profile = expressions.binder.profile;
    Typed n = size(x);
    return profile.call(
        "/",
        profile.call(
            "-",
            profile.call("*", n, folds.sum(profile.call("*", x, y))),
            profile.call("*", folds.sum(x), folds.sum(y))),
        Typed.call(Arithmetic.NONZERO, profile.call("*", n, d)));
  }

  private Typed size(Typed x) {
    return folds.fractional(folds.count(Vector.of(x)));
  }

  private Typed real(Typed number) {
    return expressions.binder.coercions.to(number, SqlType.FLOAT);
  }
}
