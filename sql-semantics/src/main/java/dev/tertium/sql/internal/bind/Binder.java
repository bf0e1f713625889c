package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.NameListContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The binding of one statement: its dialect, its schema, and the parts that do the work. */
public final class Binder {
  final Switches switches;
  final Schema schema;
  final Names names;
  final Casts casts;
  final Coercions coercions;
  final Comparisons comparisons;
  final Operators operators;
  Placeholders placeholders = Placeholders.NONE;
  private int lastId;

  public Binder(Switches switches, Schema schema) {
    this.switches = switches;
    this.schema = schema;
    this.names = new Names(switches);
    this.casts = new Casts(switches);
    this.coercions = new Coercions(switches, casts);
    this.comparisons = new Comparisons(switches, coercions);
    this.operators = new Operators(switches, coercions);
  }

  public Statement statement(StatementContext statement) {
    return Rejection.locating(statement, () -> new StatementBinder(this).bind(statement));
  }

  /** An expression over one row of a table, which becomes table 0. */
  public Term expression(TableDefinition table, ExpressionContext expression) {
    From row = from(table, table.name());
    return row.close().term(in(row).value(expression).term(), 0);
  }

  /** A table that is not yet bound: see {@link OpenTables}. */
  int freshId() {
    return --lastId;
  }

  ExpressionBinder in(Scope scope) {
    return new ExpressionBinder(this, scope);
  }

  /** For expressions over these tables and nothing else. */
  ExpressionBinder in(From from) {
    return in(Scope.EMPTY.nested(from.fields()));
  }

  Bound query(QueryContext query, Scope scope) {
    return new QueryBinder(this, scope).query(query);
  }

  From from(TableDefinition table, String alias) {
    Binding stored = table.binding();
    return From.of(
        freshId(),
        new Binding(stored.table(), alias, stored.names()),
        table.columns().map(column -> Shape.of(column.domain())));
  }

  TableDefinition table(QualifiedNameContext name) {
    String wanted = names.last(name);
    return schema
        .table(wanted)
        .orElse(() -> schema.tables().find(table -> names.same(table.name(), wanted)))
        .getOrElseThrow(() -> noTable(name));
  }

  Rejection noTable(QualifiedNameContext name) {
    Seq<String> known =
        schema.tables().map(TableDefinition::name).appendAll(schema.views().map(View::name));
    return Names.unknown("no table \"" + names.last(name) + "\"", names.last(name), known).at(name);
  }

  /** The position of a column in a table. */
  int column(TableDefinition table, String name) {
    Seq<String> known = table.columns().map(Column::name);
    return known
        .indexWhereOption(column -> names.same(column, name))
        .getOrElseThrow(
            () -> Names.unknown("no column \"" + name + "\" in " + table.name(), name, known));
  }

  Seq<Integer> columns(TableDefinition table, NameListContext list) {
    Seq<Integer> positions =
        Vector.ofAll(list.name())
            .map(name -> Rejection.locating(name, () -> column(table, names.of(name))));
    if (positions.distinct().size() < positions.size()) {
      throw Rejection.invalid("a column is named twice").at(list);
    }
    return positions;
  }
}
