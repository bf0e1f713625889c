package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Storage;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AssignmentContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.InsertContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;

/** Binds an INSERT or a REPLACE. */
record InsertBinder(Binder binder, NameScope scope, InsertContext insert, TableDefinition table) {
  Statement.Change bind() {
    if (insert.OVERRIDING() != null && !insert.WORD(0).getText().equalsIgnoreCase("system")) {
      throw Rejection.unsupported("OVERRIDING USER VALUE");
    }
    Query rows = rows();
    if (insert.REPLACE() != null) {
      if (!binder.follows(Convention.REPLACE)) {
        throw Rejection.invalid("this dialect has no such REPLACE");
      }
      if (insert.upsert() != null) {
        throw Rejection.uncertain("a second way to resolve a conflict").at(insert.upsert());
      }
      new Conflicts(binder, table).requireModelled();
      return new Statement.Replace(table, rows);
    }
    String alias =
        insert.name() == null
            ? TableDefinition.unqualified(table.name())
            : binder.names.of(insert.name());
    if (insert.HINT_VERB() != null) {
      if (!binder.follows(Convention.INSERT_OR_IGNORE)
          || insert.upsert() != null
          || !insert.HINT_VERB().getText().equalsIgnoreCase("ignore")) {
        throw Rejection.uncertain("this way to resolve a conflict");
      }
      return new Conflicts(binder, table).ignoring(rows);
    }
    return insert.upsert() == null
        ? new Statement.Insert(table, rows)
        : Rejection.locating(
            insert.upsert(),
            () -> new UpsertBinder(binder, scope, insert.upsert(), table).bind(alias, rows));
  }

  private Query rows() {
    Seq<String> names = table.columns().map(Column::name);
    Assignments assignments = new Assignments(binder, scope, table);
    if (insert.assignments() != null) {
      Seq<AssignmentContext> all = Vector.ofAll(insert.assignments().assignment());
      if (all.distinctBy(assignments::column).size() < all.size()) {
        throw Rejection.unsupported("this INSERT with SET");
      }
      return new Query.Values(
          names,
          Vector.of(
              fullRow(
                  all.map(assignments::column),
                  all,
                  (it, column) -> value(it.expression(), column))));
    }
    Seq<Integer> targets =
        insert.nameList() == null ? unnamedTargets() : binder.columns(table, insert.nameList());
    if (insert.query() == null) {
      return new Query.Values(names, Vector.of(table.columns().map(Column::byDefault)));
    }
    QueryContext query = QueryBinder.core(insert.query());
    if (query.getChildCount() == 1 && query.queryTerm(0).VALUES() != null) {
      return new Query.Values(
          names,
          Vector.ofAll(query.queryTerm(0).expression())
              .map(
                  row ->
                      Rejection.locating(
                          row,
                          () ->
                              fullRow(
                                  targets,
                                  ExpressionBinder.parts(row),
                                  (part, column) -> value(part, column)))));
    }
    BoundQuery source = new QueryBinder(binder, scope).query(query);
    int id = binder.freshId();
    Seq<Term> row =
        fullRow(
            targets,
            source.columns(id),
            (value, column) -> binder.casts.stored(value, column).term());
    return source.open(id, "new").select(Quantifier.ALL, row.zipWith(names, Item::new));
  }

  /** In MySQL a value may read the columns of the new row, which is not modelled. */
  private Term value(ParserRuleContext written, Column column) {
    Supplier<Term> value =
        () -> new Assignments(binder, scope, table).stored(Vector.empty(), written, column);
    return binder.follows(Convention.SEQUENTIAL_ASSIGNMENTS)
            && !Parsing.below(ColumnContext.class, written).isEmpty()
        ? Rejection.doubting(value)
        : value.get();
  }

  /** Only PostgreSQL lets an INSERT without a list of columns leave out the last ones. */
  private <V> Seq<Term> fullRow(
      Seq<Integer> targets, Seq<V> given, BiFunction<V, Column, Term> stored) {
    boolean mayBeShort = insert.nameList() == null && binder.follows(Convention.SHORT_INSERTS);
    if (given.size() > targets.size() || (given.size() < targets.size() && !mayBeShort)) {
      throw Rejection.invalid(
          "%d values are given for %d columns of %s"
              .formatted(given.size(), targets.size(), table.name()));
    }
    return table
        .columns()
        .zipWithIndex(
            (column, position) ->
                targets
                    .indexOfOption(position)
                    .filter(i -> i < given.size())
                    .map(i -> stored.apply(given.get(i), column))
                    .filter(value -> !asksForNumber(value, column))
                    .getOrElse(column.byDefault()));
  }

  /** A NULL may stand for the next number, and in MySQL so does a zero. */
  private boolean asksForNumber(Term value, Column column) {
    return value instanceof Term.Constant constant
        && (constant.value().isNull()
            ? binder.numbersNulls(table, column)
            : constant.value().equals(Value.of(0)) && Storage.isCounted(column));
  }

  /** The columns that an INSERT fills if it names none. */
  private Seq<Integer> unnamedTargets() {
    return Vector.range(0, table.columns().size())
        .removeAll(
            Catalog.of(binder.schema)
                .columns(
                    table.name(),
                    binder.follows(Convention.INSERT_SKIPS_GENERATED)
                        ? CatalogColumn.Flag.GENERATED
                        : CatalogColumn.Flag.INVISIBLE));
  }
}
