package dev.tertium.equivalence.internal.draft;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.Function2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;

/** The tables that a problem can depend on, numbered so that parents come before their children. */
public final class DraftLayout {
  private final Schema schema;
  private final boolean cyclic;
  private final Seq<Integer> named;
  private final List<String> order = new ArrayList<>();
  private final List<TableShape> shapes = new ArrayList<>();

  public DraftLayout(Problem problem) {
    schema = problem.schema();

    problem.relevantTables().forEach(order::add);
    named = problem.namedTables().map(order::indexOf).filter(table -> table >= 0).sorted();
    Seq<TableDefinition> tables = Vector.ofAll(order).flatMap(schema::table);
    Map<Lineage.Source, TextFormat> formats = TextFormat.in(problem, tables);
    Function2<Domain, Option<TextFormat>, Seq<Value>> plainValues =
        Function2.<Domain, Option<TextFormat>, Seq<Value>>of(PlainValues::values).memoized();
    tables.forEach(table -> shapes.add(new TableShape(table, order, formats, plainValues)));
    cyclic =
        tables()
            .exists(
                table ->
                    table
                        .constraints(Constraint.ForeignKey.class)
                        .exists(key -> number(key.parent()) >= number(table.name())));
  }

  public Schema schema() {
    return schema;
  }

  /** Whether some table refers to itself, directly or not, so that a parent cannot come first. */
  public boolean isCyclic() {
    return cyclic;
  }

  public int size() {
    return shapes.size();
  }

  /** The tables that the queries name. The others matter only as parents of their rows. */
  public Seq<Integer> named() {
    return named;
  }

  public int number(String table) {
    return order.indexOf(table);
  }

  public TableShape shape(int table) {
    return shapes.get(table);
  }

  /** Whether a column is part of a key, or of either end of a foreign key. */
  public boolean isInKey(int table, int column) {
    for (int other = 0; other < size(); other++) {
      for (TableShape.Rule rule : shape(other).rules()) {
        if ((other == table
                && !(rule instanceof TableShape.Local)
                && rule.columns().contains(column))
            || (rule instanceof TableShape.Reference reference
                && reference.parent() == table
                && reference.parentColumns().contains(column))) {
          return true;
        }
      }
    }
    return false;
  }

  public Seq<TableDefinition> tables() {
    return Vector.ofAll(shapes).map(TableShape::definition);
  }

  /** The constraints that keep some of the tables empty, since no row can be said to obey them. */
  public Seq<Constraint.Unmodelled> unmodelled() {
    return tables()
        .flatMap(table -> table.constraints(Constraint.Unmodelled.class))
        .filter(it -> it.offenders().isEmpty());
  }
}
