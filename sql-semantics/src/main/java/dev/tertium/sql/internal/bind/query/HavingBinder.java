package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.CallBinder;
import dev.tertium.sql.internal.bind.expression.WindowBinder;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * Binds the HAVING of a SELECT.
 *
 * @param scope the columns of the SELECT, and its items where those are seen
 */
record HavingBinder(Binder binder, SelectContext select, NameScope scope, Option<GroupBy> groupBy) {
  Condition bind(QueryUse use) {
    SelectCalls block = scope.block().get();
    if (binder.follows(Convention.NO_BARE_HAVING)
        && groupBy.isEmpty()
        && block.aggregates.all().isEmpty()) {
      throw Rejection.invalid("HAVING needs GROUP BY, or an aggregate among the items")
          .at(select.having);
    }
    Condition condition =
        binder
            .in(
                binder.follows(Convention.ALIASES_AFTER_WHERE)
                    ? aboveGroups(block.items, use)
                    : scope)
            .condition(select.having);
    if (!block.windows.all().isEmpty() && OpenTables.readBy(condition).contains(block.windows.id)) {
      throw WindowBinder.misplaced().at(select.having);
    }
    return condition;
  }

  /**
   * In MySQL a name is a grouped column, else an item, else a column of an enclosing query. If none
   * has it, any column will do here.
   */
  private NameScope aboveGroups(Seq<Field> items, QueryUse use) {
    Seq<Field> grouped =
        scope.fields().filter(field -> groupBy.exists(it -> it.keys().contains(field.value())));
    // MariaDB does not write out a star under EXISTS.
    Seq<Field> selected = items.filter(it -> use != QueryUse.EXISTS || it.table().isEmpty());
    Seq<Typed> values = selected.map(Field::value);
    NameScope seen =
        scope.nested(
            grouped
                .appendAll(selected)
                .appendAll(scope.fields().filter(it -> values.contains(it.value()))));
    for (ColumnContext column : bareColumns(select.having)) {
      Seq<String> name = binder.names.parts(column.qualifiedName());
      if (!seen.hasOwn(binder.names, name)
          && scope.hasOwn(binder.names, name)
          && scope.chain().tail().exists(outer -> outer.hasOwn(binder.names, name))) {
        throw Rejection.unsupported(
                "in HAVING, a column that is neither selected nor grouped, and that an enclosing query has too")
            .hinting("name its table, and select it or group by it")
            .at(column);
      }
    }
    Seq<Field> named = Field.aliasesOrAll(items).appendAll(items);
    return scope.withAliases(grouped.appendAll(named), named);
  }

  /** The columns in a part of the clause, outside its aggregates and subqueries. */
  private Seq<ColumnContext> bareColumns(ParserRuleContext part) {
    if (part instanceof ColumnContext column) {
      return Vector.of(column);
    }
    return part instanceof QueryContext
            || (part instanceof CallContext call
                && new CallBinder(binder.in(scope), call).isAggregate())
        ? Vector.empty()
        : Vector.ofAll(part.getRuleContexts(ParserRuleContext.class)).flatMap(this::bareColumns);
  }
}
