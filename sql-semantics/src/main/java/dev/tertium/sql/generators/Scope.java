package dev.tertium.sql.generators;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Where a node is being generated.
 *
 * @param attributes what it can refer to
 * @param nesting how many more queries may lie one inside another
 * @param height how many more terms and conditions may lie one inside another
 */
record Scope(Seq<Term.Attribute> attributes, int nesting, int height) {
  private static final int NESTING = 3;
  private static final int HEIGHT = 3;

  static Scope of(Seq<Binding> context) {
    return new Scope(Vector.empty(), NESTING, HEIGHT).inside(context);
  }

  /** From Γ to (tables, Γ). */
  Scope inside(Seq<Binding> tables) {
    Substitution lift = Substitution.lift(tables.size());
    Seq<Term> all = Binding.attributes(tables).appendAll(attributes.map(a -> lift.term(a, 0)));
    return new Scope(all.map(Term.Attribute.class::cast), nesting, height);
  }

  Scope inside(Binding table) {
    return inside(Vector.of(table));
  }

  Scope subquery() {
    return new Scope(attributes, nesting - 1, HEIGHT - 1);
  }

  Scope operand() {
    return new Scope(attributes, nesting, height - 1);
  }

  Scope withoutSubqueries() {
    return new Scope(attributes, 0, height);
  }

  /** A weight for a node that has operands: the lower it stands, the less. */
  int compound(int weight) {
    return weight * Math.max(0, height);
  }
}
