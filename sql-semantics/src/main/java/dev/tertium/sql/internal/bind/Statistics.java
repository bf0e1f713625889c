package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The statistical aggregates, as formulas over sums and counts. */
record Statistics(ExpressionBinder expressions, Folds folds) {
  /** The decimal places that MySQL can carry. */
  private static final int MOST_PLACES = 38;

  Typed call(Arguments arguments) {
    String name = arguments.function();
    boolean ofPairs = name.startsWith("covar") || name.startsWith("regr");
    Switches switches = expressions.binder.switches;
    if (folds.isDistinct() || switches.isDynamic() || (ofPairs && switches.isLenient())) {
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

  /**
   * The variance, or its root. Of exact numbers MariaDB shows as many places as of their average.
   */
  private Typed spread(String name, Typed number) {
    Binder binder = expressions.binder;
    boolean lenient = binder.switches.isLenient();
    Typed x = lenient ? real(number) : folds.fractional(number);
    boolean ofAll = name.endsWith("_pop") || (lenient && !name.endsWith("_samp"));
    Typed variance = covariance(x, x, ofAll ? 0 : 1);
    Typed result =
        name.startsWith("var")
            ? variance
            : new NumberCalls(expressions)
                .inexact(
                    Arithmetic.SQRT,
                    new Arguments(
                        name,
                        Vector.of(lenient ? Typed.call(Arithmetic.ABS, variance) : variance)));
    return lenient && number.type() != SqlType.FLOAT
        ? binder
            .coercions
            .to(result, SqlType.DECIMAL)
            .withShape(
                Shape.decimal(
                    binder.operators.divide(number, Typed.of(1)).shape().scale(), MOST_PLACES))
        : result;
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
        x, y, lost == 0 ? size(x) : expressions.binder.operators.subtract(size(x), Typed.of(lost)));
  }

  /** The sum of the products of the deviations, over d: (n·Σxy − Σx·Σy) / (n·d). */
  private Typed deviations(Typed x, Typed y, Typed d) {
    Operators operators = expressions.binder.operators;
    Typed n = size(x);
    return operators.divide(
        operators.subtract(
            operators.multiply(n, folds.sum(operators.multiply(x, y))),
            operators.multiply(folds.sum(x), folds.sum(y))),
        Typed.call(Arithmetic.NONZERO, operators.multiply(n, d)));
  }

  private Typed size(Typed x) {
    return folds.fractional(folds.count(Vector.of(x)));
  }

  private Typed real(Typed number) {
    return expressions.binder.coercions.to(number, SqlType.FLOAT);
  }
}
