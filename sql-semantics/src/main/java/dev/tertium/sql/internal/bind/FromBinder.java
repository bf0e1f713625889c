package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.JoinConditionContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.NameListContext;
import dev.tertium.sql.internal.parse.SqlParser.NamedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.NestedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryTableContext;
import dev.tertium.sql.internal.parse.SqlParser.TableAliasContext;
import dev.tertium.sql.internal.parse.SqlParser.TablePrimaryContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Binds a FROM clause. An inner join is a product with a condition; other joins make one table. */
final class FromBinder {
  private final Binder binder;
  private final Scope outer;
  private boolean sawLateral;

  FromBinder(Binder binder, Scope outer) {
    this.binder = binder;
    this.outer = outer;
  }

  From tables(List<JoinedTableContext> tables) {
    boolean isDual =
        tables.size() == 1
            && binder.switches.coercion() == Switches.Coercion.LENIENT
            && tables.get(0).getStart() == tables.get(0).getStop()
            && tables.get(0).getText().equalsIgnoreCase("dual");
    return isDual ? From.NONE : tables(tables, Vector.empty());
  }

  /** A common table, a view or a stored table. */
  From named(QualifiedNameContext name, @Nullable TableAliasContext alias) {
    String wanted = binder.names.last(name);
    Scope.CommonTable found =
        outer
            .commonTables()
            .find(table -> name.anyName().isEmpty() && binder.names.same(table.name(), wanted))
            .orElse(
                () ->
                    binder
                        .tables
                        .view(name)
                        .map(
                            view ->
                                table(
                                    view.name(), new Table.Derived(view.query()), view.columns())))
            .getOrElse(() -> stored(binder.table(name)));
    return aliased(new Binding(found.table(), found.name(), found.names()), found.shapes(), alias);
  }

  /** The first columns under the names of a list, if there is one. */
  Seq<String> renamed(Seq<String> columns, @Nullable NameListContext list) {
    Seq<String> names = list == null ? Vector.empty() : binder.names.of(list);
    if (list != null && names.size() > columns.size()) {
      throw Rejection.invalid(
              "%d names are given for %d columns".formatted(names.size(), columns.size()))
          .at(list);
    }
    return names.appendAll(columns.drop(names.size()));
  }

  private Scope.CommonTable stored(TableDefinition table) {
    Binding whole = table.binding();
    return new Scope.CommonTable(whole.alias(), whole.table(), whole.names(), binder.shapes(table));
  }

  private static Scope.CommonTable table(String name, Table table, Seq<Column> columns) {
    return new Scope.CommonTable(
        TableDefinition.unqualified(name),
        table,
        columns.map(Column::name),
        columns.map(column -> Shape.of(column.domain())));
  }

  /** {@code before} has the names that a LATERAL subquery among the tables may use. */
  private From tables(List<JoinedTableContext> tables, Seq<Field> before) {
    From all = From.NONE;
    for (JoinedTableContext table : tables) {
      Seq<Field> visible = before.appendAll(all.fields());
      From joined = primary(table.tablePrimary(), visible);
      for (JoinContext join : table.join()) {
        From left = joined;
        joined =
            Rejection.locating(
                join,
                () ->
                    join(
                        left,
                        primary(join.tablePrimary(), visible.appendAll(left.fields())),
                        join));
      }
      From left = all;
      From right = joined;
      all =
          Rejection.locating(
              table, () -> product(left, right, Condition.TRUE, fieldsOfBoth(left, right)));
    }
    return all;
  }

  private From primary(TablePrimaryContext table, Seq<Field> before) {
    if (table instanceof NamedTableContext named) {
      return named(named.qualifiedName(), named.tableAlias());
    }
    if (table instanceof SubqueryTableContext subquery) {
      sawLateral |= subquery.LATERAL() != null;
      Bound query =
          binder.query(subquery.query(), subquery.LATERAL() != null ? outer.nested(before) : outer);
      return aliased(Binding.of(query.query(), ""), query.shapes(), subquery.tableAlias());
    }
    NestedTableContext nested = (NestedTableContext) table;
    From inner = tables(nested.joinedTable(), before);
    if (nested.tableAlias() == null) {
      return inner;
    }
    Bound all = Bound.select(inner, Quantifier.ALL, inner.fields().filter(Field::isPlain));
    return aliased(Binding.of(all.query(), ""), all.shapes(), nested.tableAlias());
  }

  private From aliased(Binding table, Seq<Shape> shapes, @Nullable TableAliasContext alias) {
    int id = binder.freshId();
    if (alias == null) {
      return From.of(
          id,
          table.alias().isEmpty()
              ? new Binding(table.table(), "subquery" + -id, table.names())
              : table,
          shapes);
    }
    String name = binder.names.of(alias.name() != null ? alias.name() : alias.bareName());
    return From.of(
        id, new Binding(table.table(), name, renamed(table.names(), alias.nameList())), shapes);
  }

  private From join(From left, From right, JoinContext join) {
    Option<Table.Side> side =
        Option.of(join.joinKind())
            .filter(kind -> kind.INNER() == null)
            .map(kind -> Table.Side.valueOf(kind.getStart().getText().toUpperCase(Locale.ROOT)));
    JoinConditionContext written = join.joinCondition();
    Seq<Field> fields = fieldsOfBoth(left, right);
    Condition on = Condition.TRUE;
    if (written != null && written.expression() != null) {
      on = binder.in(outer.nested(fields)).condition(written.expression());
    } else if (written != null || join.NATURAL() != null) {
      Seq<String> shared =
          written != null
              ? binder.names.of(written.nameList())
              : left.fields()
                  .filter(field -> field.isPlain() && !namesakes(right, field.name()).isEmpty())
                  .map(Field::name);
      on =
          Condition.all(
              shared.map(
                  name ->
                      binder.comparisons.compare(
                          Comparison.EQUAL, partner(left, name), partner(right, name))));
      fields = using(shared, left, right, side);
    } else if (join.CROSS() == null && !binder.switches.booleansAreNumbers()) {
      throw Rejection.invalid("this JOIN needs ON or USING").hinting("or write CROSS JOIN");
    }
    return side.isEmpty()
        ? product(left, right, on, fields)
        : outerJoin(side.get(), left, right, on, fields);
  }

  /** The shared columns once and first, then the others. */
  private Seq<Field> using(Seq<String> shared, From left, From right, Option<Table.Side> side) {
    Seq<Field> merged =
        shared.map(
            name -> {
              Seq<Typed> both = Vector.of(partner(left, name), partner(right, name));
              return Field.of(
                  name,
                  side.contains(Table.Side.FULL)
                      ? CallBinder.coalesce(binder, both)
                      : binder.coercions.merged(both).get(side.contains(Table.Side.RIGHT) ? 1 : 0));
            });
    return merged.appendAll(
        left.fields()
            .appendAll(right.fields())
            .map(
                field ->
                    shared.exists(name -> binder.names.same(name, field.name()))
                        ? new Field(
                            field.table(),
                            field.name(),
                            field.value(),
                            Field.Visibility.QUALIFIED_ONLY)
                        : field));
  }

  private Seq<Field> namesakes(From side, String name) {
    return side.fields().filter(field -> field.isPlain() && binder.names.same(field.name(), name));
  }

  private Typed partner(From side, String name) {
    return Scope.EMPTY.nested(side.fields()).resolve(binder.names, Option.none(), name);
  }

  private Seq<Field> fieldsOfBoth(From left, From right) {
    if (!binder.switches.booleansAreNumbers()) {
      Set<String> taken = left.fields().flatMap(Field::table).toSet();
      for (String alias : right.fields().flatMap(Field::table).find(taken::contains)) {
        throw Rejection.invalid("two tables are called \"" + alias + "\"")
            .hinting("give one an alias");
      }
    }
    return left.fields().appendAll(right.fields());
  }

  private From product(From left, From right, Condition on, Seq<Field> fields) {
    return dependsOn(right, left)
        ? lateral(left, right, fields, on)
        : left.times(right).where(on).withFields(fields);
  }

  private From lateral(From left, From right, Seq<Field> fields, Condition where) {
    int leftId = binder.freshId();
    Binding dependent =
        OpenTables.close(Vector.of(leftId))
            .binding(left.moveTo(leftId).binding(right.asTable(), 0), 0);
    return joined(new Table.Lateral(left.asTable(), dependent), left.times(right), fields, where);
  }

  From outerJoin(Table.Side side, From left, From right, Condition on, Seq<Field> fields) {
    if (dependsOn(right, left)) {
      if (side != Table.Side.LEFT) {
        throw Rejection.invalid(
            "a LATERAL subquery cannot read the other side of a RIGHT or FULL join");
      }
      // For each left row: one row without columns, outer-joined with what the subquery gives.
      From padded = outerJoin(side, From.NONE, right, on, fields);
      return lateral(left, padded, padded.fields(), Condition.TRUE);
    }
    Seq<Integer> sides = Vector.of(binder.freshId(), binder.freshId());
    Condition moved =
        right.moveTo(sides.get(1)).condition(left.moveTo(sides.get(0)).condition(on, 0), 0);
    Table join =
        new Table.OuterJoin(
            side, left.asTable(), right.asTable(), OpenTables.close(sides).condition(moved, 0));
    return joined(join, left.times(right), fields, Condition.TRUE);
  }

  /** One table that has the columns of some others. */
  private From joined(Table table, From parts, Seq<Field> fields, Condition where) {
    int id = binder.freshId();
    Rewriter move = parts.moveTo(id);
    return From.single(id, new Binding(table, "j", parts.tables().flatMap(Binding::names)))
        .where(move.condition(where, 0))
        .withFields(fields.map(field -> field.rewritten(move)));
  }

  private boolean dependsOn(From right, From left) {
    return sawLateral
        && right
            .tables()
            .flatMap(table -> OpenTables.readBy(table.table()))
            .exists(left.ids()::contains);
  }
}
