package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.value.SqlType;

/**
 * Proofs take 1.0 and 1.00 for one value, so a rule may put one for the other. A query can tell
 * them apart by writing them as text, or where its types are dynamic.
 */
final class Representations {
  private Representations() {}

  /** Whether a query calls a function that may tell equal values apart. */
  static boolean areSeenBy(Query query) {
    return Nodes.of(Term.Apply.class, query)
        .exists(call -> call.arguments().exists(it -> isSeenBy(call, it)));
  }

  /** Whether a node handles values that have several representations. */
  static boolean varyIn(Node node) {
    return Nodes.of(Term.class, node).exists(Representations::hasSeveral);
  }

  private static boolean isSeenBy(Term.Apply call, Term argument) {
    return isDynamic(argument)
        || Builtin.is(call.function(), Definition.Property.SEES_SCALE)
        || (call.type() == SqlType.TEXT && hasSeveral(argument))
        // A month equals thirty days, but moves a date by another distance.
        || (argument.type() == SqlType.INTERVAL && Macros.valueOf(argument).isEmpty());
  }

  private static boolean hasSeveral(Term term) {
    return term.type() == SqlType.DECIMAL || term.type() == SqlType.INTERVAL || isDynamic(term);
  }

  private static boolean isDynamic(Term term) {
    return term.type() == SqlType.UNKNOWN && !Truths.isNullLiteral(term);
  }
}
