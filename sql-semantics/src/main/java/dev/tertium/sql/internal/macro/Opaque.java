package dev.tertium.sql.internal.macro;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.walk.Subnodes;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import org.jspecify.annotations.Nullable;

/**
 * A function, an operator or a conversion that Tertium does not model. It cannot be computed, so no
 * counterexample rests on its value.
 *
 * @param sql its text, with {@code $1} for the first argument
 * @param signature what tells it from others with that text, such as the types that it takes
 * @param reason what is not modelled, as a phrase
 */
public record Opaque(String sql, String signature, Nulls nulls, Kind kind, String reason)
    implements ScalarFunction {
  /** What is known of it. */
  public enum Kind {
    /** Identical arguments give identical results. */
    SCALAR,
    /**
     * It is a row's part in an aggregate. Any function of a bag is one of the SUM of such parts,
     * and any function of a sequence one of their STRING_AGG, if the parts are independent enough.
     */
    AGGREGATE,
    /** Nothing: it may be random, an aggregate, or give many rows. */
    UNKNOWN
  }

  /** The opaque functions that a node calls. */
  public static Seq<Opaque> in(Node node) {
    return Nodes.of(Term.Apply.class, node)
        .map(Term.Apply::function)
        .filter(Opaque.class::isInstance)
        .map(Opaque.class::cast);
  }

  public static boolean isIn(Node node) {
    return Subnodes.calls(node, Opaque.class::isInstance);
  }

  /** A conversion or a key that the engine applies unasked. */
  public static Opaque implicit(String signature, Nulls nulls, String reason) {
    return new Opaque("$1", signature, nulls, Kind.SCALAR, reason);
  }

  @Override
  public String name() {
    return sql.equals("$1") ? signature : sql.replaceFirst("^(\\w+)\\(.*", "$1");
  }

  @Override
  public boolean mayFail() {
    return true;
  }

  @Override
  public Value compute(Value... arguments) {
    throw EvaluationException.unsupported(reason);
  }

  /** The reason is only for people. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Opaque it
        && sql.equals(it.sql)
        && signature.equals(it.signature)
        && nulls == it.nulls
        && kind == it.kind;
  }

  @Override
  public int hashCode() {
    return 31 * sql.hashCode() + signature.hashCode();
  }
}
