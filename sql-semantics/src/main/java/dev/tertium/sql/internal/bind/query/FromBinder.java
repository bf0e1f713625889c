package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.CallBinder;
import dev.tertium.sql.internal.bind.expression.TableFunctions;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.FunctionTableContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.NameListContext;
import dev.tertium.sql.internal.parse.SqlParser.NamedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.NestedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectItemContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryTableContext;
import dev.tertium.sql.internal.parse.SqlParser.TableAliasContext;
import dev.tertium.sql.internal.parse.SqlParser.TablePrimaryContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds a FROM clause: finds its tables, and hands them to {@link Joins}. */
public final class FromBinder {
  private final Binder binder;
  private final NameScope outer;
  private final Joins joins;

  public FromBinder(Binder binder, NameScope outer) {
    this.binder = binder;
    this.outer = outer;
    this.joins = new Joins(binder, outer);
  }

  OpenFrom tables(List<JoinedTableContext> tables) {
    if (tables.isEmpty()) {
      return OpenFrom.NONE;
    }
    if (tables.size() == 1
        && tables.get(0).getChildCount() == 1
        && tables.get(0).tablePrimary() instanceof NamedTableContext only) {
      boolean isDual =
          binder.follows(Convention.DUAL)
              && only.getStart() == only.getStop()
              && only.getText().equalsIgnoreCase("dual");
      return isDual ? OpenFrom.NONE : Rejection.locating(only, () -> primary(only, Vector.empty()));
    }
    return binder.follows(Convention.NAMES_REACH_FORWARD)
            && tables.stream().allMatch(FromBinder::isInner)
        ? joins.withLateConditions(() -> tables(tables, Vector.empty()))
        : joins.checked(tables(tables, Vector.empty()));
  }

  private static boolean isInner(JoinedTableContext table) {
    return !(table.tablePrimary() instanceof NestedTableContext)
        && table.join().stream()
            .allMatch(
                it ->
                    (it.joinKind() == null || it.joinKind().INNER() != null)
                        && !(it.tablePrimary() instanceof NestedTableContext));
  }

  /** What is joined to one row, which a change is about. Its fields come first. */
  OpenFrom partners(Seq<Field> row, List<JoinContext> links, List<JoinedTableContext> tables) {
    for (JoinContext link : links) {
      if (link.NATURAL() != null
          || link.joinCondition().stream().anyMatch(it -> it.USING() != null)
          || (link.joinKind() != null && link.joinKind().getText().matches("(?i)(right|full).*"))) {
        throw Rejection.unsupported("this kind of join in a change").at(link);
      }
    }
    OpenFrom joined =
        linked(
            OpenFrom.NONE.withFields(row), JoinChain.links(links, binder.profile), Vector.empty());
    return tables.isEmpty() ? joined : joins.product(joined, tables(tables, Vector.empty()));
  }

  /** A common table, a view or a stored table. */
  public OpenFrom named(QualifiedNameContext name, @Nullable TableAliasContext alias) {
    String wanted = binder.names.last(name);
    NameScope.CommonTable found =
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
    OpenFrom table =
        aliased(new Binding(found.table(), found.name(), found.names()), found.shapes(), alias);
    return found.table() instanceof Table.Stored stored
        ? table.withFields(
            Catalog.of(binder.schema)
                .columns(stored.name(), CatalogColumn.Flag.INVISIBLE)
                .foldLeft(
                    table.fields(),
                    (all, i) -> all.update(i, it -> it.with(Field.Visibility.HIDDEN))))
        : table;
  }

  /** The first columns under the names of a list, if there is one. */
  public Seq<String> renamed(Seq<String> columns, @Nullable NameListContext list) {
    Seq<String> names = list == null ? Vector.empty() : binder.names.of(list);
    if (list != null && names.size() > columns.size()) {
      throw Rejection.invalid(
              "%d names are given for %d columns".formatted(names.size(), columns.size()))
          .at(list);
    }
    return names.isEmpty() ? columns : names.appendAll(columns.drop(names.size()));
  }

  private NameScope.CommonTable stored(TableDefinition table) {
    Binding whole = table.binding();
    return new NameScope.CommonTable(
        whole.alias(), whole.table(), whole.names(), binder.shapes(table));
  }

  private static NameScope.CommonTable table(String name, Table table, Seq<Column> columns) {
    return new NameScope.CommonTable(
        TableDefinition.unqualified(name),
        table,
        columns.map(Column::name),
        columns.map(column -> Shape.ofColumn(column.domain(), Option.none())));
  }

  /** {@code before} has the names that a LATERAL subquery among the tables may use. */
  private OpenFrom tables(List<JoinedTableContext> tables, Seq<Field> before) {
    int count = 0;
    for (JoinedTableContext table : tables) {
      count += table.getChildCount();
    }
    if (count > Limit.TABLES.most()) {
      throw Rejection.beyond(Limit.TABLES);
    }
    OpenFrom all = OpenFrom.NONE;
    for (JoinedTableContext table : tables) {
      JoinChain chain = JoinChain.of(table, binder.profile);
      OpenFrom left = all;
      Seq<Field> visible = before.appendAll(left.fields());
      all =
          !binder.follows(Convention.COMMA_IS_JOIN)
              ? Rejection.locating(table, () -> joins.product(left, chain(chain, visible)))
              : linked(joins.product(left, primary(chain.first(), visible)), chain.links(), before);
    }
    return all;
  }

  private OpenFrom chain(JoinChain chain, Seq<Field> before) {
    return linked(primary(chain.first(), before), chain.links(), before);
  }

  private OpenFrom linked(OpenFrom first, Seq<JoinChain.Link> links, Seq<Field> before) {
    return links.foldLeft(
        first,
        (left, link) ->
            Rejection.locating(
                link.join(),
                () ->
                    joins.join(left, chain(link.right(), before.appendAll(left.fields())), link)));
  }

  private OpenFrom primary(TablePrimaryContext table, Seq<Field> before) {
    if (table instanceof NamedTableContext named) {
      if (named.tableAlias() != null
          && named.tableAlias().getStart().getType() == SqlParser.PARTITION
          && named.tableAlias().nameList() != null) {
        throw Rejection.unsupported("a choice of partitions").at(named.tableAlias());
      }
      if (named.ONLY() != null
          && !Catalog.of(binder.schema)
              .children(binder.tables.meant(named.qualifiedName()))
              .isEmpty()) {
        throw Rejection.unsupported("ONLY before a table that others inherit from").at(named);
      }
      return named(named.qualifiedName(), named.tableAlias());
    }
    if (table instanceof SubqueryTableContext subquery) {
      if (subquery.LATERAL() != null) {
        joins.expectLateral();
      }
      BoundQuery query =
          new QueryBinder(binder, subquery.LATERAL() != null ? outer.nested(before) : outer)
              .query(subquery.query());
      return aliased(Binding.of(query.query(), ""), query.shapes(), subquery.tableAlias());
    }
    if (table instanceof FunctionTableContext call) {
      return function(call, before);
    }
    NestedTableContext nested = (NestedTableContext) table;
    OpenFrom inner = tables(nested.joinedTable(), before);
    if (binder.follows(Convention.SHARED_COLUMNS_IN_PLACE)
        && (!before.isEmpty() || nested.tableAlias() != null)
        && inner.fields().exists(it -> it.table().isEmpty())
        && isUnderStar(nested)) {
      throw Rejection.unsupported(
              "a star over USING in parentheses, which moves the shared columns")
          .at(nested);
    }
    if (nested.tableAlias() == null) {
      return inner;
    }
    BoundQuery all =
        BoundQuery.select(inner, Quantifier.ALL, inner.fields().filter(Field::isPlain));
    return aliased(Binding.of(all.query(), ""), all.shapes(), nested.tableAlias());
  }

  /** A function in FROM may read the tables before it, without the word LATERAL. */
  private OpenFrom function(FunctionTableContext call, Seq<Field> before) {
    if (!binder.follows(Convention.FUNCTIONS_IN_FROM)
        || call.schema != null
        || call.getStart().getType() == SqlParser.ONLY
        || (call.WITH() != null
            && !call.WORD().getText().equalsIgnoreCase(TableFunctions.POSITION))) {
      throw Rejection.unsupported("this function in FROM").at(call);
    }
    joins.expectLateral();
    TableAliasContext alias = call.tableAlias();
    String function = binder.names.of(call.name(0));
    int named =
        alias == null || alias.nameList() == null
            ? 0
            : alias.nameList().name().size() - (call.WITH() == null ? 0 : 1);
    OpenFrom rows =
        Rejection.locating(
                call,
                () ->
                    new TableFunctions(binder, outer.nested(before))
                        .rows(
                            function,
                            call.expression(),
                            alias == null ? function : nameOf(alias),
                            Option.when(!isUnderStar(call), named)))
            .open(binder.freshId(), function);
    BoundQuery shown =
        BoundQuery.select(
            rows, Quantifier.ALL, call.WITH() == null ? rows.fields().init() : rows.fields());
    OpenFrom table = aliased(Binding.of(shown.query(), function), shown.shapes(), alias);
    // Where there is just one column, the table's name stands for it too.
    Field first = table.fields().head();
    return table.fields().size() > 1 || first.table().contains(first.name())
        ? table
        : table.withFields(
            table
                .fields()
                .append(
                    new Field(
                        Option.none(),
                        first.table().get(),
                        first.value(),
                        Field.Visibility.HIDDEN)));
  }

  /**
   * The rows of a FROM clause, each beside those that the functions among some items give for it.
   */
  OpenFrom expanded(OpenFrom from, List<SelectItemContext> items) {
    Seq<CallContext> calls =
        Vector.ofAll(items)
            .flatMap(TableFunctions::callsIn)
            .filter(call -> binder.profile.functions.givesRows(CallBinder.name(call)))
            .distinctBy(Parsing::text);
    if (calls.isEmpty()) {
      return from;
    }
    CallContext call = calls.head();
    joins.expectLateral();
    OpenFrom rows =
        Rejection.doubting(
                () ->
                    new TableFunctions(binder, outer.nested(from.fields()))
                        .rows(CallBinder.name(call), call.expression(), "value", Option.of(0)))
            .open(binder.freshId(), "f");
    if (calls.size() > 1 || rows.fields().size() > 2) {
      throw Rejection.unsupported(
              "several functions that give rows, or one of several columns, among the items")
          .at(call);
    }
    return joins.product(
        from,
        rows.withFields(
            Vector.of(
                new Field(
                    Option.none(),
                    Parsing.text(call),
                    rows.fields().head().value(),
                    Field.Visibility.HIDDEN))));
  }

  /** Whether the SELECT around a table takes columns without naming them. */
  private boolean isUnderStar(TablePrimaryContext table) {
    Option<String> alias =
        Option.of(table.getRuleContext(TableAliasContext.class, 0)).map(this::nameOf);
    return Parsing.above(SelectContext.class, table)
        .take(1)
        .flatMap(SelectContext::selectItem)
        .exists(
            it ->
                it.star != null
                    && (it.name().isEmpty()
                        || alias.forAll(
                            own ->
                                binder.names.same(
                                    own, binder.names.of(it.name(it.name().size() - 1))))));
  }

  private String nameOf(TableAliasContext alias) {
    return binder.names.of(alias.name() != null ? alias.name() : alias.bareAlias());
  }

  /** SQLite numbers the later columns of one name, so the name means the first. */
  private Binding numbered(Binding table) {
    Seq<String> names = table.names();
    return table.table() instanceof Table.Stored || !binder.follows(Convention.NUMBERED_NAMESAKES)
        ? table
        : new Binding(
            table.table(),
            table.alias(),
            names.zipWithIndex(
                (name, i) -> {
                  int earlier = names.take(i).count(it -> binder.names.same(it, name));
                  return earlier == 0 ? name : name + ":" + earlier;
                }));
  }

  private OpenFrom aliased(Binding written, Seq<Shape> shapes, @Nullable TableAliasContext alias) {
    Binding table = numbered(written);
    int id = binder.freshId();
    if (alias == null) {
      return OpenFrom.of(
          id,
          table.alias().isEmpty()
              ? new Binding(table.table(), "subquery" + -id, table.names())
              : table,
          shapes);
    }
    return OpenFrom.of(
        id,
        new Binding(table.table(), nameOf(alias), renamed(table.names(), alias.nameList())),
        shapes);
  }
}
