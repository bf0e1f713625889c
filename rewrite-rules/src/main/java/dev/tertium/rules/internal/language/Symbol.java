package dev.tertium.rules.internal.language;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Placeholders;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * A variable of a rule other than a table, as an uninterpreted function. It is replaced before
 * anything is run.
 */
public record Symbol(Placeholders.Role role, Slot result, Seq<Slot> parameters)
    implements Placeholders.Placeholder {

  /** The symbol that a condition or a term calls, if that is all it does. */
  public static Option<Term.Apply> callIn(Node node) {
    if (node instanceof Term.TruthOf truth) {
      return callIn(truth.condition());
    }
    if (node instanceof Condition.Holds holds && holds.predicate() == StandardPredicate.BOOLEAN) {
      return callIn(holds.arguments().head());
    }
    return node instanceof Term.Apply call && call.function() instanceof Symbol
        ? Option.of(call)
        : Option.none();
  }

  /** The call of an uninterpreted aggregate that a core aggregate stands for, if it does. */
  public static Option<Term.Apply> callIn(Aggregate aggregate) {
    return aggregate
        .arguments()
        .headOption()
        .flatMap(Symbol::callIn)
        .filter(call -> of(call).role.readsManyRows());
  }

  /** The call of an ordering that a sort key stands for, if it does. */
  public static Option<Term.Apply> callIn(SortKey key) {
    return callIn(key.term()).filter(call -> of(call).role == Placeholders.Role.ORDERING);
  }

  /** Whether it is one value for each row, of which it can be said that it is not NULL. */
  public boolean isScalar() {
    return role == Placeholders.Role.PREDICATE || role == Placeholders.Role.EXPRESSION;
  }

  /** The symbol of such a call. */
  public static Symbol of(Term.Apply call) {
    return (Symbol) call.function();
  }

  @Override
  public String label() {
    return result.name();
  }

  /** Marked, so that the prover cannot take it for a built-in function of the same name. */
  @Override
  public String name() {
    return "?" + label();
  }

  @Override
  public Seq<SqlType> parameterTypes() {
    return parameters.map(Slot::type);
  }

  @Override
  public SqlType resultType() {
    return result.type();
  }

  @Override
  public Nulls nulls() {
    return Nulls.ARBITRARY;
  }

  @Override
  public boolean mayFail() {
    return false;
  }

  @Override
  public Value compute(Value... arguments) {
    throw new EvaluationException(label() + " is uninterpreted");
  }
}
