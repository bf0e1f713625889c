package dev.tertium.sql.logic;

import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/**
 * A notion of truth: the paper's module type SEM.
 *
 * @param <B> the truth values
 */
public interface Sem<B> {
  /** Truth. */
  B btrue();

  /** Falsehood. */
  B bfalse();

  /** What a predicate says of a NULL. */
  B bmaybe();

  /** Conjunction. */
  B band(B a, B b);

  /** Disjunction. */
  B bor(B a, B b);

  /** Negation. */
  B bneg(B a);

  /** Whether a is {@link #btrue}: the test by which WHERE keeps a row. */
  default boolean isTrue(B a) {
    return btrue().equals(a);
  }

  /** Whether a is {@link #bfalse}. */
  default boolean isFalse(B a) {
    return bfalse().equals(a);
  }

  /** A boolean as a truth value. */
  default B ofBool(boolean a) {
    return a ? btrue() : bfalse();
  }

  /** SQL's {@code =}: {@link #bmaybe} if either value is NULL. */
  default B veq(Value a, Value b) {
    return bpred(constants -> constants.get(0).equals(constants.get(1)), Vector.of(a, b));
  }

  /** The paper's sem_bpred: a predicate on constants, lifted to values that may be NULL. */
  default B bpred(Predicate<Seq<Value>> predicate, Seq<Value> arguments) {
    return arguments.exists(Value::isNull) ? bmaybe() : ofBool(predicate.test(arguments));
  }
}
