package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.Names;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.bind.scope.SizeGuard;
import dev.tertium.sql.internal.bind.scope.TableNames;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.dialect.Casts;
import dev.tertium.sql.internal.dialect.Coercions;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.NameListContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/** The binding of one statement: its dialect, its schema, and the parts that do the work. */
public final class Binder {

  public final Profile profile;
  public final Schema schema;
  public final Names names;
  public final Casts casts;
  public final Coercions coercions;
  public final Comparisons comparisons;
  private final BiFunction<Binder, NameScope, Subqueries> subqueries;
  public Placeholders placeholders = Placeholders.NONE;
  public final TableNames tables;

  /** The columns, by table and position, whose types are still being guessed. */
  public Map<Tuple2<String, Integer>, TypeGuess> guesses = HashMap.empty();

  final Parameters parameters = new Parameters(this);
  final SizeGuard growth = new SizeGuard();

  /** Whether an expression that is not modelled is refused, rather than opaque. */
  public boolean refusesOpaque;

  /** Whether what is bound is kept in the schema, and so outlasts the bodies of its functions. */
  public boolean defines;

  private int lastId;

  public Binder(
      Profile profile, Schema schema, BiFunction<Binder, NameScope, Subqueries> subqueries) {
    this.profile = profile;
    this.schema = schema;
    this.names = new Names(profile);
    this.tables = new TableNames(names, schema);
    this.casts = profile.casts;
    this.coercions = profile.coercions;
    this.comparisons = profile.comparisons;
    this.subqueries = subqueries;
  }

  /** An expression over one row of a table, which becomes table 0. */
  public Term expression(TableDefinition table, ExpressionContext expression) {
    OpenFrom row = from(table, table.name());
    refusesOpaque = true;
    return row.close().term(in(row).value(expression).term(), 0);
  }

  /** A table that is not yet bound: see {@link OpenTables}. */
  public int freshId() {
    return --lastId;
  }

  public ExpressionBinder in(NameScope scope) {
    return new ExpressionBinder(this, scope);
  }

  /** For expressions over these tables and nothing else. */
  public ExpressionBinder in(OpenFrom from) {
    return in(NameScope.EMPTY.nested(from.fields()));
  }

  Subqueries subqueries(NameScope scope) {
    return subqueries.apply(this, scope);
  }

  /** The present time, as the connection's clock shows it. */
  public Typed now() {
    return profile.call("now", Vector.empty(), parameters::clock);
  }

  public boolean follows(Convention convention) {
    return profile.follows(convention);
  }

  public OpenFrom from(TableDefinition table, String alias) {
    Binding stored = table.binding();
    return OpenFrom.of(
        freshId(), new Binding(stored.table(), alias, stored.names()), shapes(table));
  }

  public Seq<Shape> shapes(TableDefinition table) {
    return Vector.tabulate(
        table.columns().size(),
        i ->
            Shape.ofColumn(
                table.columns().get(i).domain(),
                guesses.isEmpty() ? Option.none() : guesses.get(new Tuple2<>(table.name(), i))));
  }

  public static void requireModelled(Node node) {
    for (Opaque function : Opaque.in(node)) {
      throw Rejection.unsupported(function.reason());
    }
  }

  public TableDefinition table(QualifiedNameContext name) {
    return tables.table(name);
  }

  /** Whether a NULL for a column stands for its next number. */
  public boolean numbersNulls(TableDefinition table, Column column) {
    return follows(Convention.NULL_IS_NEXT_NUMBER)
        && Catalog.of(schema)
            .columns(table.name(), CatalogColumn.Flag.NUMBERED)
            .contains(table.columns().indexOf(column));
  }

  /** The position of a column in a table. */
  public int column(TableDefinition table, String name) {
    Seq<String> known = table.columns().map(Column::name);
    return known
        .indexWhereOption(column -> names.same(column, name))
        .getOrElseThrow(
            () ->
                profile.vocabulary.isSystemColumn(name)
                    ? Rejection.unsupported("the system column " + name)
                    : Names.unknown("no column \"" + name + "\" in " + table.name(), name, known));
  }

  public Seq<Integer> columns(TableDefinition table, NameListContext list) {
    Seq<Integer> positions =
        Vector.ofAll(list.name())
            .map(name -> Rejection.locating(name, () -> column(table, names.of(name))));
    if (positions.distinct().size() < positions.size()) {
      Rejection twice = Rejection.invalid("a column is named twice").at(list);
      throw follows(Convention.NUMBERED_NAMESAKES) ? twice.doubted() : twice;
    }
    return positions;
  }
}
