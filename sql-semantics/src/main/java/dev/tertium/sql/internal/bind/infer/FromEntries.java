package dev.tertium.sql.internal.bind.infer;

import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.scope.Names;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.SqlParser.AliasContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.DeleteContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.NameListContext;
import dev.tertium.sql.internal.parse.SqlParser.NamedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.NestedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.OrderByContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryTermContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SubqueryTableContext;
import dev.tertium.sql.internal.parse.SqlParser.TableAliasContext;
import dev.tertium.sql.internal.parse.SqlParser.TablePrimaryContext;
import dev.tertium.sql.internal.parse.SqlParser.TargetContext;
import dev.tertium.sql.internal.parse.SqlParser.UpdateContext;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** What the FROM clauses of some statements show of their columns, when there is no schema. */
final class FromEntries {
  private final Names names;
  private final UnaryOperator<String> declare;
  private final IdentityHashMap<ParserRuleContext, Seq<Range>> known = new IdentityHashMap<>();

  /**
   * An entry of a FROM clause: the columns that it names itself, and the tables whose columns it
   * passes on.
   */
  record Range(String alias, Seq<String> own, Seq<String> tables) {}

  /** The function is told of each stored table, and gives the one spelling of its name. */
  FromEntries(Names names, UnaryOperator<String> declare) {
    this.names = names;
    this.declare = declare;
  }

  /** The FROM clauses around a node, innermost first. ORDER BY stands outside its SELECT. */
  Seq<Seq<Range>> scopes(ParserRuleContext node) {
    return Parsing.above(ParserRuleContext.class, node)
        .map(
            it ->
                it instanceof OrderByContext && it.getParent() instanceof QueryContext query
                    ? firstSelect(query).map(this::ranges).getOrElse(Vector.empty())
                    : it instanceof TablePrimaryContext ? Vector.<Range>empty() : ranges(it))
        .filter(ranges -> !ranges.isEmpty());
  }

  Seq<Range> ranges(ParserRuleContext node) {
    if (!known.containsKey(node)) {
      // A recursive common table meets itself here, and then has no entries.
      known.put(node, Vector.empty());
      known.put(node, entries(node));
    }
    return known.getOrDefault(node, Vector.empty());
  }

  /** The entries whose columns the stars of a SELECT stand for. */
  Seq<Range> passedOn(SelectContext select) {
    return ranges(select)
        .filter(
            range ->
                Vector.ofAll(select.selectItem())
                    .exists(
                        item ->
                            item.star != null
                                && (item.name().isEmpty()
                                    || names.same(
                                        names.of(item.name(item.name().size() - 1)),
                                        range.alias))));
  }

  Range stored(QualifiedNameContext written) {
    String name = declare.apply(names.table(written));
    return new Range(TableDefinition.unqualified(name), Vector.empty(), Vector.of(name));
  }

  static Option<SelectContext> firstSelect(QueryContext query) {
    QueryTermContext first = query.queryTerm(0);
    return first.query() != null ? firstSelect(first.query()) : Option.of(first.select());
  }

  private Seq<Range> entries(ParserRuleContext node) {
    if (node instanceof SelectContext || node instanceof NestedTableContext) {
      return Vector.ofAll(node.getRuleContexts(JoinedTableContext.class))
          .flatMap(
              joined ->
                  Vector.ofAll(joined.join())
                      .map(JoinContext::tablePrimary)
                      .prepend(joined.tablePrimary()))
          .flatMap(this::ranges);
    }
    if (node instanceof SubqueryTableContext table) {
      return Vector.of(aliased(derived("", table.query(), null), table.tableAlias()));
    }
    if (node instanceof NamedTableContext table && !table.getText().equalsIgnoreCase("dual")) {
      String name = names.table(table.qualifiedName());
      Range range =
          Parsing.above(QueryContext.class, table)
              .filter(query -> query.with() != null)
              .flatMap(query -> query.with().commonTable())
              .find(common -> names.same(names.of(common.name()), name))
              .map(common -> derived(name, common.query(), common.nameList()))
              .getOrElse(() -> stored(table.qualifiedName()));
      return Vector.of(aliased(range, table.tableAlias()));
    }
    if (node instanceof UpdateContext || node instanceof DeleteContext) {
      TargetContext target = node.getRuleContext(TargetContext.class, 0);
      Range table = stored(target.qualifiedName());
      AliasContext alias = target.alias();
      return Vector.of(alias == null ? table : new Range(names.of(alias), table.own, table.tables));
    }
    return Vector.empty();
  }

  private Range derived(String alias, QueryContext query, @Nullable NameListContext list) {
    if (list != null) {
      return new Range(alias, names.of(list), Vector.empty());
    }
    Seq<Range> starred = firstSelect(query).toVector().flatMap(this::passedOn);
    Seq<String> own =
        firstSelect(query)
            .toVector()
            .flatMap(SelectContext::selectItem)
            .filter(item -> item.star == null)
            .flatMap(
                item ->
                    item.alias() != null
                        ? Option.of(names.of(item.alias()))
                        : ExpressionBinder.core(item.expression()) instanceof ColumnContext column
                            ? Option.of(names.last(column.qualifiedName()))
                            : Option.<String>none());
    return new Range(
        alias,
        own.appendAll(starred.flatMap(Range::own)).distinct(),
        starred.flatMap(Range::tables).distinct());
  }

  private Range aliased(Range range, @Nullable TableAliasContext alias) {
    if (alias == null) {
      return range;
    }
    String name = names.of(alias.name() != null ? alias.name() : alias.bareAlias());
    return alias.nameList() == null
        ? new Range(name, range.own, range.tables)
        : new Range(name, names.of(alias.nameList()), Vector.empty());
  }
}
