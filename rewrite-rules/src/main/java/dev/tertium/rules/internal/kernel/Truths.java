package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;

/** Conditions as terms and back, without needless wrapping. Each holds in both logics. */
public final class Truths {
  /** The condition that is {@code bmaybe}. */
  public static final Condition UNKNOWN =
      StandardPredicate.BOOLEAN.on(new Term.Constant(Value.nullOf(SqlType.BOOLEAN)));

  private Truths() {}

  /** The condition that a boolean term is true. */
  public static Condition condition(Term term) {
    if (term instanceof Term.Constant constant) {
      return constant.value().isNull()
          ? UNKNOWN
          : constant.value().equals(Value.TRUE) ? Condition.TRUE : Condition.FALSE;
    }
    return term instanceof Term.TruthOf truth
        ? truth.condition()
        : StandardPredicate.BOOLEAN.on(term);
  }

  /** A term itself, or the truth of a condition. */
  public static Term term(Node node) {
    if (node instanceof Condition.Literal) {
      return new Term.Constant(Value.of(node == Condition.TRUE));
    }
    return node instanceof Condition condition ? new Term.TruthOf(condition) : (Term) node;
  }

  /** Whether a term is the literal NULL, of any type. */
  static boolean isNullLiteral(Term term) {
    return term instanceof Term.Constant constant && constant.value().isNull();
  }

  /** The term, with this type if it is the literal NULL. */
  static Term typed(Term term, SqlType type) {
    return isNullLiteral(term) ? new Term.Constant(Value.nullOf(type)) : term;
  }
}
