package dev.tertium.coq.internal.gallina;

import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Placeholders;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A function over which a claim is quantified: a rule's own, or one of SQL's at some types. */
public record FunctionVariable(ScalarFunction function, Seq<SqlType> parameters, SqlType result) {
  public static FunctionVariable of(Term.Apply call) {
    return call.function() instanceof Symbol symbol
        ? of(symbol)
        : new FunctionVariable(call.function(), call.arguments().map(Term::type), call.type());
  }

  public static FunctionVariable of(Symbol symbol) {
    return new FunctionVariable(symbol, symbol.parameterTypes(), symbol.resultType());
  }

  /** The call of a quantified aggregate, which stands in the core as the SUM of that call. */
  static Option<Term.Apply> callIn(Aggregate aggregate) {
    return aggregate
        .arguments()
        .filter(Term.Apply.class::isInstance)
        .map(Term.Apply.class::cast)
        .find(call -> of(call).isAggregate());
  }

  /** The variable of a rule that it is, if it is one. */
  public Option<Symbol> symbol() {
    return function instanceof Symbol symbol ? Option.of(symbol) : Option.none();
  }

  /** Whether it stands for an aggregate. */
  public boolean isAggregate() {
    return symbol().exists(it -> it.role() == Placeholders.Role.AGGREGATE)
        || (function instanceof Opaque opaque && opaque.kind() == Opaque.Kind.AGGREGATE);
  }

  /** Whether it stands for one value. */
  public boolean isValue() {
    return symbol().isDefined() && parameters.isEmpty() && !isAggregate();
  }

  /** Its type in Coq. */
  public String type() {
    return isAggregate() ? "aggregate" : isValue() ? "value" : "function";
  }
}
