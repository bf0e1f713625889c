package dev.tertium.sql.internal.typing;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.util.Arrays;

/** A bound expression. A condition is a boolean one, wrapped in {@link Term.TruthOf}. */
public record Typed(Term term, Shape shape) {
  public static final Typed NULL = of(Value.NULL);

  public static Typed of(Term term) {
    return new Typed(term, Shape.of(term.type()));
  }

  public static Typed of(Condition condition) {
    return of(new Term.TruthOf(condition));
  }

  public static Typed of(Value value) {
    Term constant = new Term.Constant(value);
    if (value instanceof Value.Decimal decimal) {
      return new Typed(
          constant, Shape.decimal(Option.of(decimal.exact().scale()), decimal.exact().scale()));
    }
    return value instanceof Value.Int whole && whole.value() != (int) whole.value()
        ? new Typed(constant, Shape.bigInteger())
        : of(constant);
  }

  public static Typed of(long number) {
    return of(Value.of(number));
  }

  public static Typed of(String text) {
    return of(Value.of(text));
  }

  public static Typed nullOf(Shape shape) {
    return new Typed(new Term.Constant(Value.nullOf(shape.type())), shape);
  }

  /**
   * A function applied to arguments of the types that it takes, and computed if they are constant.
   */
  public static Typed call(Builtin function, Typed... arguments) {
    Term[] terms = new Term[arguments.length];
    Arrays.setAll(terms, i -> arguments[i].term);
    Term applied = function.of(terms);
    Value[] values = new Value[terms.length];
    for (int i = 0; i < terms.length; i++) {
      if (!(terms[i] instanceof Term.Constant constant)) {
        return of(applied);
      }
      values[i] = constant.value();
    }
    try {
      Value result = function.apply(applied.type(), values);
      return result.type() == applied.type() ? of(new Term.Constant(result)) : of(applied);
    } catch (EvaluationException raisedOnlyIfReached) {
      return of(applied);
    }
  }

  public SqlType type() {
    return shape.type();
  }

  public Option<Value> constant() {
    return term instanceof Term.Constant constant ? Option.of(constant.value()) : Option.none();
  }

  /** The condition that it is NULL. */
  public Condition isNull() {
    return new Condition.IsNull(Condition.Polarity.POSITIVE, term);
  }

  public boolean isNullLiteral() {
    return constant().exists(value -> value.isNull() && value.type() == SqlType.UNKNOWN);
  }

  public boolean isTextLiteral() {
    return constant().exists(Value.Text.class::isInstance);
  }

  public Typed withTerm(Term other) {
    return new Typed(other, shape);
  }

  public Typed withShape(Shape other) {
    return new Typed(term, other);
  }

  /** With the blanks that pad a CHAR(n), for the few functions that see them. */
  public Typed padded() {
    return shape.isPadded()
        ? call(TextFunction.RPAD, this, of(shape.domain().size().get()), of(" "))
        : this;
  }

  /** Rounded to the places that it shows. */
  public Typed rounded() {
    return shape.carriesMoreThanItShows()
        ? call(Arithmetic.ROUND, this, of(shape.scale().get())).withShape(Shape.of(shape.domain()))
        : this;
  }
}
