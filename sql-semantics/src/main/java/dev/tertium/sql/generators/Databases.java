package dev.tertium.sql.generators;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;

/** Fills a schema row by row, parents first, leaving out each row that would break a constraint. */
final class Databases {
  private static final int ATTEMPTS = 4;

  private final Grammar grammar;
  private final Decider decider;
  private final Integrity integrity;
  private Database database;
  private Set<String> begun = HashSet.empty();

  Databases(Grammar grammar) {
    this.grammar = grammar;
    this.decider = grammar.decider();
    this.integrity = Integrity.of(grammar.schema());
    this.database = Database.empty(grammar.schema());
  }

  Database database() {
    grammar.schema().tables().forEach(this::fill);
    return database;
  }

  private void fill(TableDefinition table) {
    if (!begun.contains(table.name())) {
      begun = begun.add(table.name());
      table.constraints(Constraint.ForeignKey.class).map(this::parent).forEach(this::fill);
      decider.several(0, () -> tryToAddRow(table), 1, 2, 5, 7, 5);
    }
  }

  private boolean tryToAddRow(TableDefinition table) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Tuple row = decider.group("row", () -> row(table));
      Database larger = database.with(table.name(), database.rows(table.name()).newWith(row));
      if (integrity.holdsIn(larger)) {
        database = larger;
        return true;
      }
    }
    return false;
  }

  private Tuple row(TableDefinition table) {
    Seq<Tuple> others = Vector.ofAll(database.rows(table.name()));
    if (!others.isEmpty() && decider.chance(15)) {
      return decider.oneOf(others);
    }
    Seq<Value> row = table.columns().map(column -> value(table, column));
    for (Constraint.ForeignKey key : table.constraints(Constraint.ForeignKey.class)) {
      Seq<Tuple> parents = Vector.ofAll(database.rows(key.parent()));
      parents = key.parent().equals(table.name()) ? parents.append(Tuple.ofAll(row)) : parents;
      if (!parents.isEmpty() && !decider.chance(25)) {
        Tuple parent = decider.oneOf(parents);
        for (int i = 0; i < key.columns().size(); i++) {
          row = row.update(key.columns().get(i), Value.at(parent, key.parentColumns().get(i)));
        }
      }
    }
    return Tuple.ofAll(row);
  }

  /** The constants of the table's checks join the usual ones, as some checks allow no others. */
  private Value value(TableDefinition table, Column column) {
    Seq<Value> values =
        Constants.of(column.type())
            .appendAll(
                table
                    .constraints(Constraint.Check.class)
                    .flatMap(check -> Nodes.of(Term.Constant.class, check.condition()))
                    .map(Term.Constant::value))
            .filter(value -> value.isNotNull() && column.domain().contains(value));
    return values.isEmpty()
            || decider.chance(column.isNullable() ? grammar.given(25, Feature.NULLS) : 0)
        ? Value.nullOf(column.type())
        : decider.oneOf(values);
  }

  private TableDefinition parent(Constraint.ForeignKey key) {
    return grammar.schema().table(key.parent()).get();
  }
}
