package dev.tertium.sql.generators;

import static dev.tertium.sql.generators.Feature.CHOICES;
import static dev.tertium.sql.generators.Feature.CONSTRAINTS;
import static dev.tertium.sql.generators.Feature.ERRORS;
import static dev.tertium.sql.generators.Feature.USER_PREDICATES;

import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/** The productions for schemas. A foreign key refers to an earlier table or to its own. */
record Schemas(Grammar grammar) {
  Schema schema() {
    List<TableDefinition> tables = new ArrayList<>();
    grammar.decider().several(1, () -> tables.add(table(Vector.ofAll(tables))), 1, 4, 2);
    return Schema.of(tables);
  }

  private TableDefinition table(Seq<TableDefinition> earlier) {
    Seq<Column> columns =
        grammar
            .decider()
            .several(0, grammar.terms()::type, 2, 5, 2)
            .prepend(SqlType.INTEGER)
            .zipWithIndex((type, position) -> column(position, Domain.of(type)));
    TableDefinition table =
        new TableDefinition(Character.toString('r' + earlier.size()), columns, Vector.empty());
    table = sometimes(25) ? table.with(key(table, Constraint.Key.Kind.PRIMARY)) : table;
    table = sometimes(15) ? table.with(key(table, Constraint.Key.Kind.UNIQUE)) : table;
    table = sometimes(15) ? table.with(check(table)) : table;
    return sometimes(40) ? withForeignKey(table, earlier) : table;
  }

  private Column column(int position, Domain domain) {
    Column column = Column.of(Character.toString('a' + position), domain);
    return sometimes(15) ? column.notNull() : column;
  }

  private Constraint key(TableDefinition table, Constraint.Key.Kind kind) {
    Seq<Integer> positions = Vector.range(0, table.columns().size());
    return new Constraint.Key(
        name(table),
        kind,
        grammar.decider().several(1, () -> grammar.decider().oneOf(positions), 3, 1).distinct());
  }

  private Constraint check(TableDefinition table) {
    GeneratorScope row =
        GeneratorScope.of(Vector.of(table.binding())).withoutSubqueries().operand();
    return new Constraint.Check(
        name(table), grammar.without(USER_PREDICATES, ERRORS, CHOICES).conditions().any(row));
  }

  private TableDefinition withForeignKey(TableDefinition table, Seq<TableDefinition> earlier) {
    Seq<TableDefinition> parents =
        earlier.append(table).filter(other -> !other.constraints(Constraint.Key.class).isEmpty());
    if (parents.isEmpty()) {
      return table;
    }
    TableDefinition parent = grammar.decider().oneOf(parents);
    Seq<Integer> key = grammar.decider().oneOf(parent.constraints(Constraint.Key.class)).columns();
    int first = table.columns().size();
    Seq<Column> added =
        key.zipWithIndex((target, i) -> column(first + i, parent.columns().get(target).domain()));
    return new TableDefinition(table.name(), table.columns().appendAll(added), table.constraints())
        .with(
            new Constraint.ForeignKey(
                name(table), Vector.range(first, first + key.size()), parent.name(), key));
  }

  private boolean sometimes(int percent) {
    return grammar
        .decider()
        .chance(grammar.given(grammar.decider().isEven() ? percent + 10 : percent, CONSTRAINTS));
  }

  private static String name(TableDefinition table) {
    return table.name() + "_constraint" + (table.constraints().size() + 1);
  }
}
