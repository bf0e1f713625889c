package dev.tertium.coq.internal.claim;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.From;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Finds a database of a schema that has rows. */
final class InhabitedDatabase {
  private InhabitedDatabase() {}

  /** One with a row in each of some tables, or in as many as the refuter can fill. */
  static Database of(Schema schema, Seq<String> tables) {
    return filling(schema, tables)
        .orElse(
            () ->
                filling(
                    schema, tables.filter(table -> filling(schema, Vector.of(table)).isDefined())))
        .getOrElse(Database.empty(schema));
  }

  /** A counterexample to the claim that the product of the tables is empty. */
  private static Option<Database> filling(Schema schema, Seq<String> tables) {
    From product =
        From.of(
            tables
                .flatMap(schema::table)
                .map(TableDefinition::binding)
                .toJavaArray(Binding[]::new));
    Term one = new Term.Constant(Value.of(1));
    return !tables.isEmpty()
            && Checker.standard()
                    .check(schema, product.select(one), product.where(Condition.FALSE).select(one))
                instanceof Verdict.Different different
        ? Option.of(different.counterexample().database())
        : Option.none();
  }
}
