package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexCorrelVariable;

/**
 * The translation of plans that are to be compared. They share their tables, and the correlation
 * variables that the first one leaves free. Each such variable ranges over a table of its own.
 */
public final class PlanTranslation {
  private final RelTables tables = new RelTables();
  private final java.util.Map<CorrelationId, Binding> free = new java.util.LinkedHashMap<>();
  private final Seq<RelNode> generalised;
  private boolean isFirst = true;

  /** Some nodes become tables with any rows, wherever they are evaluated just once. */
  public PlanTranslation(Seq<RelNode> generalised) {
    this.generalised = generalised;
  }

  /**
   * The query of a plan.
   *
   * @throws Rejection if the plan is ill-formed, or has a part that is not modelled
   */
  public Query query(RelTree plan) {
    Binding rows = RelOperators.of(plan, new RexContext(this));
    isFirst = false;
    for (Binding variable : free.values()) {
      rows = Bindings.of(new Table.Lateral(variable, rows));
    }
    return Bindings.ordered(rows).map(Query.class::cast).getOrElse(Bindings.query(rows));
  }

  /** The CREATE statements of the tables that were read. */
  public String schema() {
    return tables.script();
  }

  /** The name of the table of each free variable, innermost first. */
  public Seq<Tuple2<CorrelationId, String>> variables() {
    return Vector.ofAll(free.entrySet())
        .map(it -> new Tuple2<>(it.getKey(), it.getValue().alias()));
  }

  boolean generalises(RelNode node) {
    return generalised.contains(node);
  }

  /** The table for a node. Not even Calcite's word is taken that a column has no NULL. */
  Binding anyRows(RelNode node) {
    RelDataTypeFactory.Builder row = node.getCluster().getTypeFactory().builder();
    for (RelDataTypeField field : node.getRowType().getFieldList()) {
      row.add(
              "c" + field.getIndex(),
              RelTypes.unbounded(field.getType(), node.getCluster().getTypeFactory()))
          .nullable(true);
    }
    return tables.of(List.of("", "input" + generalised.indexOf(node)), row.build(), Vector.empty());
  }

  Binding table(RelOptTable table) {
    return tables.of(table);
  }

  /** Whether an unbound variable is one that the first plan did not leave free. */
  boolean isLost(RexCorrelVariable variable) {
    return !isFirst && !free.containsKey(variable.id);
  }

  /** The row of a variable that nothing binds, below so many tables. */
  Seq<Term> free(RexCorrelVariable variable, int depth) {
    if (isLost(variable)) {
      throw Rejection.invalid("it reads " + variable + ", which no operator binds");
    }
    Binding table =
        free.computeIfAbsent(
            variable.id,
            id -> tables.of(List.of("", "cor" + id.getId()), variable.getType(), Vector.empty()));
    return table.attributes(depth + new ArrayList<>(free.keySet()).indexOf(variable.id));
  }
}
