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
record GeneratorScope(Seq<Term.Attribute> attributes, int nesting, int height) {
  private static final int NESTING = 3;
  private static final int HEIGHT = 3;

  static GeneratorScope of(Seq<Binding> context) {
    return new GeneratorScope(Vector.empty(), NESTING, HEIGHT).inside(context);
  }

  /** From Γ to (tables, Γ). */
  GeneratorScope inside(Seq<Binding> tables) {
    Substitution lift = Substitution.lift(tables.size());
    Seq<Term> all = Binding.attributes(tables).appendAll(attributes.map(a -> lift.term(a, 0)));
    return new GeneratorScope(all.map(Term.Attribute.class::cast), nesting, height);
  }

  GeneratorScope inside(Binding table) {
    return inside(Vector.of(table));
  }

  GeneratorScope subquery() {
    return new GeneratorScope(attributes, nesting - 1, HEIGHT - 1);
  }

  GeneratorScope operand() {
    return new GeneratorScope(attributes, nesting, height - 1);
  }

  GeneratorScope withoutSubqueries() {
    return new GeneratorScope(attributes, 0, height);
  }

  /** A weight for a node that has operands: the lower it stands, the less. */
  int compound(int weight) {
    return weight * Math.max(0, height);
  }
}
