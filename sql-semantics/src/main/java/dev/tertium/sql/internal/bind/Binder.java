package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Aside;
import dev.tertium.sql.internal.parse.Parsing;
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
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The binding of one statement: its dialect, its schema, and the parts that do the work. */
public final class Binder {
  @SuppressWarnings("UnnecessaryLambda") // It is told from others by its identity.
  private static final Consumer<UnaryOperator<Schema>> NEVER = step -> {};

  final Switches switches;
  final Schema schema;
  final Names names;
  final Casts casts;
  final Coercions coercions;
  final Comparisons comparisons;
  final Operators operators;
  Placeholders placeholders = Placeholders.NONE;
  final Catalog tables;

  /** Takes the steps that must wait until a whole script is read. */
  Consumer<UnaryOperator<Schema>> later = NEVER;

  /** The columns, by table and position, whose types are still being guessed. */
  Map<Tuple2<String, Integer>, Guess> guesses = HashMap.empty();

  final Parameters parameters = new Parameters(this);
  final Growth growth = new Growth();
  private int lastId;

  public Binder(Switches switches, Schema schema) {
    this.switches = switches;
    this.schema = schema;
    this.names = new Names(switches);
    this.tables = new Catalog(names, schema);
    this.casts = new Casts(switches);
    this.coercions = new Coercions(switches, casts);
    this.comparisons = new Comparisons(switches, coercions);
    this.operators = new Operators(switches, coercions);
  }

  /** Parses and binds a statement. One without a bearing on results leaves the schema as it is. */
  public Statement statement(String text) {
    return statement(
        text,
        what -> {
          throw Rejection.unsupported(what);
        });
  }

  /** The same, given the schema that follows an aside with a caveat. */
  Statement statement(String text, Function<String, Schema> caveat) {
    StatementContext tree;
    try {
      tree = Parsing.statement(text, switches.lexis());
    } catch (Rejection rejection) {
      Aside aside = Aside.of(text, switches.lexis()).getOrElseThrow(() -> rejection);
      return switch (aside.bearing()) {
        case NONE -> new Statement.Define(schema);
        case CAVEAT -> new Statement.Define(caveat.apply(aside.what()));
        case UNSUPPORTED -> throw Rejection.unsupported(aside.what());
      };
    }
    return statement(tree);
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
    return From.of(freshId(), new Binding(stored.table(), alias, stored.names()), shapes(table));
  }

  Seq<Shape> shapes(TableDefinition table) {
    return guesses.isEmpty()
        ? table.columns().map(column -> Shape.of(column.domain()))
        : table
            .columns()
            .zipWithIndex(
                (column, i) ->
                    new Shape(
                        column.domain(),
                        column.domain().scale().getOrElse(0),
                        guesses.get(new Tuple2<>(table.name(), i))));
  }

  TableDefinition table(QualifiedNameContext name) {
    return tables.table(name);
  }

  boolean isInScript() {
    return later != NEVER;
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
