package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;

/** Makes the tables that stand for parts of a query, beside those of a schema. */
record NewTables(Schema schema, ProofLog log) {
  /**
   * One of which only the types are known, and that its integers are whole only if that is granted.
   */
  TableDefinition of(String stem, Seq<SqlType> types) {
    String name =
        Stream.from(schema.tables().size())
            .map(i -> stem + " " + i)
            .find(it -> schema.table(it).isEmpty())
            .get();
    boolean areWhole = log.grants(Assumption.Kind.DECLARED_TYPES);
    Seq<Domain> domains =
        types.map(type -> Domain.of(type == SqlType.INTEGER && !areWhole ? SqlType.DECIMAL : type));
    return new TableDefinition(
        name, Binding.numbered("c", types.size()).zipWith(domains, Column::of), Array.empty());
  }
}
