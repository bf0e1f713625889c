package dev.tertium.rules.internal.language;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** A table of a rule, which stands for any query. Only its last column can be a list. */
public record TableVariable(String name, Seq<Slot> columns) {
  /** The stored table that stands in for it, without its side conditions. */
  public TableDefinition standIn() {
    return new TableDefinition(
        name, columns.map(slot -> Column.of(slot.name(), Domain.of(slot.type()))), Vector.empty());
  }

  /** The same with plain integers, whose SUM PostgreSQL does not turn into a decimal. */
  TableDefinition forBinding() {
    return new TableDefinition(
        name,
        standIn()
            .columns()
            .map(
                column ->
                    column.type() == SqlType.INTEGER
                        ? Column.of(column.name(), Domain.integer(Integer.SIZE))
                        : column),
        Vector.empty());
  }

  /** The columns as the parameters of a function, under their qualified names. */
  public Seq<Slot> parameters() {
    return columns.map(slot -> new Slot(name + "." + slot.name(), slot.range(), slot.type()));
  }

  /** Shares out the columns of a query: one to each named column, and the rest to the last. */
  public Seq<Seq<Term>> share(Seq<Term> terms) {
    return columns.zipWithIndex(
        (slot, i) -> i == columns.size() - 1 ? terms.drop(i) : terms.drop(i).take(1));
  }
}
