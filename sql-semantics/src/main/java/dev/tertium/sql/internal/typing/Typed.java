package dev.tertium.sql.internal.typing;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.macro.Macro;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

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
    for (int i = 0; i < terms.length; i++) {
      terms[i] = arguments[i].term;
    }
    Typed result = of(Macros.folded(function.of(terms)));
    return result.type() == SqlType.TEXT
        ? result.withShape(TextOrder.derived(result.shape, Vector.of(arguments).map(Typed::shape)))
        : result;
  }

  /** A function that is not modelled. Unless its type is given, that is a type of its own. */
  public static Typed opaque(Opaque function, Seq<Typed> arguments, Option<Shape> type) {
    Shape shape =
        type.getOrElse(
            () -> Shape.of(StandIns.unknown(function.sql() + " of " + function.signature())));
    return new Typed(new Term.Apply(function, arguments.map(Typed::term), shape.type()), shape);
  }

  /** All that may decide what an unknown function does with it. */
  public String signature() {
    return (term instanceof Term.Constant ? "literal " : isPassedOn() ? "result " : "")
        + shape.signature()
        + (type() == SqlType.INTERVAL ? words() : "");
  }

  /** MySQL treats a type such as ENUM or YEAR specially only where a column is named directly. */
  private boolean isPassedOn() {
    return shape.domain().standIn().isDefined()
        && (term instanceof Term.Scalar
            || term instanceof Term.Coalesce
            || term instanceof Term.Case);
  }

  /** The texts with which it was written, which alone tell an interval of 24 hours from a day. */
  public String words() {
    return Macros.in(term)
        .map(Macro::sql)
        .appendAll(
            Nodes.of(Term.Constant.class, term)
                .map(Term.Constant::value)
                .filter(Value.Text.class::isInstance)
                .map(Value::toString))
        .map(word -> " " + word)
        .mkString();
  }

  public SqlType type() {
    return shape.type();
  }

  public Option<Value> constant() {
    return term instanceof Term.Constant constant
        ? Option.of(constant.value())
        : Macros.valueOf(term);
  }

  /** The condition that it is NULL. */
  public Condition isNull() {
    return new Condition.IsNull(Condition.Polarity.POSITIVE, term);
  }

  public boolean isNullLiteral() {
    return term instanceof Term.Constant it && it.value().isNull() && it.type() == SqlType.UNKNOWN;
  }

  public boolean isTextLiteral() {
    return constant().exists(Value.Text.class::isInstance);
  }

  /** What it is carried as, without its declared type and collation. */
  public Typed carried() {
    return of(term);
  }

  public Typed withTerm(Term other) {
    return new Typed(other, shape);
  }

  public Typed withShape(Shape other) {
    return new Typed(term, other);
  }

  /** The same, marked as {@linkplain Shape.Mark#MIXED converted otherwise} than its type says. */
  public Typed mixed() {
    return withShape(shape.with(Shape.Mark.MIXED));
  }

  /** With the blanks that pad a CHAR(n), for the few functions that see them. */
  public Typed padded() {
    if (!shape.isPadded()) {
      return this;
    }
    return shape
        .domain()
        .size()
        .fold(() -> of(term), length -> call(TextFunction.RPAD, this, of(length), of(" ")));
  }

  /**
   * The same, but that it is not modelled where a condition holds.
   *
   * @param inputs what else its value may then depend on
   */
  public Typed unless(Condition exception, String description, Typed... inputs) {
    Seq<Term> arguments =
        Vector.of(this, of(description)).appendAll(Vector.of(inputs)).map(Typed::term);
    Term unknown = new Term.Apply(Implicit.UNMODELLED, arguments, term.type());
    return withTerm(new Term.Case(Vector.of(new Term.Branch(exception, unknown)), term));
  }

  /** Rounded to the places that it shows. */
  public Typed rounded() {
    return shape.carriesMoreThanItShows()
        ? call(Arithmetic.ROUND, this, of(shape.scale().get())).withShape(Shape.of(shape.domain()))
        : this;
  }
}
