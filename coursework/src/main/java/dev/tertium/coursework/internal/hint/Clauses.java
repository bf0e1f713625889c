package dev.tertium.coursework.internal.hint;

import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The clauses of a SELECT: what they are called, and where a new one goes. */
final class Clauses {
  private static final Seq<Role> IN_ORDER =
      Vector.of(Role.WHERE, Role.GROUP_BY, Role.HAVING, Role.ORDER_BY, Role.LIMIT);

  private Clauses() {}

  /** The name of the clause in which a node stands, or in algebra of its operator. */
  static String around(Outline node) {
    Option<String> own =
        switch (node.role()) {
          case ON -> Option.when(!node.isAlgebra(), "ON");
          case WHERE, HAVING, GROUP_BY, ORDER_BY, LIMIT ->
              Option.when(!node.isAlgebra(), keyword(node.role()));
          case JOIN, TABLE, DERIVED_TABLE -> Option.when(!node.isAlgebra(), "FROM");
          case SET_OPERATOR -> Option.of(node.words().head());
          case SELECT -> Option.of("SELECT");
          case OPERATION -> Option.of(node.children(Role.OPERATOR).head().word().replace('-', '−'));
          default -> Option.none();
        };
    return own.map(name -> name + nesting(node))
        .getOrElse(() -> node.parent().fold(() -> "the statement", Clauses::around));
  }

  /** The edit that gives a SELECT or a query a clause that it lacks. */
  static Edit adding(Mistake mistake, Outline owner, Role clause, String body) {
    Role[] later = IN_ORDER.drop(IN_ORDER.indexOf(clause) + 1).toJavaArray(Role[]::new);
    Outline last = owner.children().takeUntil(child -> child.is(later)).last();
    return new Edit(
        mistake,
        keyword(clause) + nesting(last),
        Edit.Splice.at(last.end(), " " + keyword(clause) + " " + body));
  }

  private static String keyword(Role clause) {
    return clause.name().replace('_', ' ');
  }

  private static String nesting(Outline node) {
    if (node.enclosing(Role.COMMON_TABLE).isDefined()) {
      return " of " + node.enclosing(Role.COMMON_TABLE).get().children().head().text();
    }
    return node.enclosing(Role.QUERY).flatMap(query -> query.enclosing(Role.SELECT)).isDefined()
        ? " of a subquery"
        : "";
  }
}
