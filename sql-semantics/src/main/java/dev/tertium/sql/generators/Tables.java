package dev.tertium.sql.generators;

import static dev.tertium.sql.generators.Feature.LATERAL;
import static dev.tertium.sql.generators.Feature.NULLS;
import static dev.tertium.sql.generators.Feature.OUTER_JOINS;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The productions for FROM clauses. Every binding has distinct names. */
record Tables(Grammar grammar, Decider decider) {
  Seq<Binding> from(GeneratorScope scope) {
    return decider.several(
        1, () -> any(scope), 12, grammar.nested(scope, 5), grammar.nested(scope, 1));
  }

  Binding any(GeneratorScope scope) {
    GeneratorScope inner = scope.subquery();
    return decider
        .<Binding>alternatives("table")
        .or(decider.isEven() ? 7 : 14, this::stored)
        .or(grammar.nested(scope, 5), () -> derived(grammar.queries().any(inner)))
        .or(grammar.nested(scope, 3, OUTER_JOINS, NULLS), () -> outerJoin(inner))
        .or(grammar.nested(scope, 1, LATERAL), () -> lateral(inner))
        .pick();
  }

  Binding derived(Query query) {
    return named(new Table.Derived(query), "q");
  }

  Binding stored() {
    if (grammar.schema().tables().isEmpty()) {
      Term only = grammar.terms().constant(SqlType.INTEGER);
      return derived(
          new Query.Select(
              Quantifier.ALL, Vector.of(new Item(only, "x")), Vector.empty(), Condition.TRUE));
    }
    Binding table = decider.oneOf(grammar.schema().tables()).binding();
    return new Binding(table.table(), grammar.alias(table.alias()), table.names());
  }

  private Binding outerJoin(GeneratorScope scope) {
    Binding left = any(scope);
    Binding right = any(scope);
    Condition on = grammar.conditions().joining(left, right, scope);
    return named(new Table.OuterJoin(decider.oneOf(Table.Side.values()), left, right, on), "j");
  }

  private Binding lateral(GeneratorScope scope) {
    Binding left = any(scope);
    return named(new Table.Lateral(left, derived(grammar.queries().any(scope.inside(left)))), "j");
  }

  private static Binding named(Table table, String alias) {
    return new Binding(table, alias, Binding.numbered("c", table.types().size()));
  }
}
