package dev.tertium.coq.internal.claim;

import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * That two queries, or two terms, are equal on every database of a schema.
 *
 * @param source lines that quote the SQL, and say what the verdict sets aside
 * @param chain the left side, the right side, and between them any steps that a proof may take
 * @param rule the rule, if it is one, for its variables and side conditions
 * @param counterexample a database on which the proposition fails, if it does
 */
public record Proposition(
    Seq<String> source,
    Schema schema,
    Logic logic,
    Seq<Node> chain,
    Option<Equation> rule,
    Option<Database> counterexample) {
  public Proposition {
    chain = chain.map(Macros::expand);
  }

  /** The left side and the right side. */
  Seq<Node> sides() {
    return Vector.of(chain.head(), chain.last());
  }

  /** The side conditions of one kind; none unless this is a rule. */
  <C extends SideCondition> Seq<C> conditions(Class<C> kind) {
    return rule.toVector().flatMap(it -> it.conditions(kind));
  }
}
