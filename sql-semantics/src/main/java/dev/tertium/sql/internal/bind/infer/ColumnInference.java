package dev.tertium.sql.internal.bind.infer;

import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.infer.FromEntries.Range;
import dev.tertium.sql.internal.bind.scope.Names;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.SqlParser.AssignmentContext;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.ComparingContext;
import dev.tertium.sql.internal.parse.SqlParser.ExistsContext;
import dev.tertium.sql.internal.parse.SqlParser.InsertContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinConditionContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectItemContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.internal.parse.SqlParser.WhereContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * Reads tables and columns off statements that come without a schema. Columns whose table is plain
 * are placed first, so that they decide for those whose table is not.
 */
final class ColumnInference {
  private final Names names;
  private final FromEntries from;
  private final Seq<StatementContext> statements;
  private final java.util.Map<String, Seq<String>> columns = new java.util.LinkedHashMap<>();
  private final java.util.Set<String> doubts = new java.util.LinkedHashSet<>();

  /** Whether a table under a star has a column that no statement names. */
  enum Stars {
    HIDE_MORE,
    HIDE_NOTHING
  }

  ColumnInference(Profile profile, Seq<StatementContext> statements) {
    this.names = new Names(profile);
    this.from = new FromEntries(names, this::declared);
    this.statements = statements;
    all(ParserRuleContext.class).forEach(from::ranges);
    all(AssignmentContext.class)
        .forEach(
            it -> place(names.last(it.qualifiedName()), from.ranges(it.getParent().getParent())));
    all(InsertContext.class)
        .filter(it -> it.nameList() != null)
        .forEach(
            it ->
                names
                    .of(it.nameList())
                    .forEach(name -> place(name, Vector.of(from.stored(it.qualifiedName())))));
    Seq<ColumnContext> uses = all(ColumnContext.class).filter(this::isColumn);
    uses.filter(
            use -> !isJoining(use) && candidates(use).flatMap(Range::tables).distinct().size() == 1)
        .forEach(use -> place(names.last(use.qualifiedName()), candidates(use)));
    all(JoinConditionContext.class).filter(it -> it.USING() != null).forEach(this::using);
    uses.forEach(this::place);
    uses.filter(use -> use.qualifiedName().anyName().isEmpty()).forEach(this::doubtShadowing);
    if (all(JoinContext.class).exists(join -> join.NATURAL() != null)) {
      doubts.add("NATURAL JOIN is taken to join on the assumed columns only");
    }
  }

  /** The tables, with columns that are all integers for now. */
  Seq<TableDefinition> tables(Stars stars) {
    Seq<String> starred =
        all(SelectContext.class)
            .filter(
                select -> !(select.getParent().getParent().getParent() instanceof ExistsContext))
            .flatMap(select -> from.passedOn(select).flatMap(Range::tables));
    return Vector.ofAll(columns.entrySet())
        .map(
            table -> {
              boolean hasMore =
                  table.getValue().isEmpty()
                      || (stars == Stars.HIDE_MORE && starred.contains(table.getKey()));
              Seq<String> all =
                  table
                      .getValue()
                      .appendAll(
                          Option.when(
                              hasMore, "other_" + TableDefinition.unqualified(table.getKey())));
              return new TableDefinition(
                  table.getKey(),
                  all.map(name -> Column.of(name, Domain.integer(Integer.SIZE))),
                  Vector.empty());
            });
  }

  /** Where another reading was possible. */
  Seq<String> doubts() {
    return Vector.ofAll(doubts);
  }

  /** A name that is compared with another column is first sought in the enclosing queries too. */
  private void place(ColumnContext use) {
    String column = names.last(use.qualifiedName());
    Seq<Range> near = candidates(use);
    Seq<String> outer =
        from.scopes(use)
            .flatMap(scope -> scope)
            .flatMap(Range::tables)
            .filter(table -> has(table, column));
    if (isJoining(use) && !outer.isEmpty() && !near.exists(range -> offers(range, column))) {
      doubt(column, outer.take(1).appendAll(near.flatMap(Range::tables)));
    } else {
      place(column, near);
    }
  }

  /** Whether a bare name is compared with another column. */
  private static boolean isJoining(ColumnContext use) {
    return use.qualifiedName().anyName().isEmpty()
        && use.getParent().getParent().getParent() instanceof ComparingContext comparing
        && comparing.expression().stream()
            .allMatch(side -> ExpressionBinder.core(side) instanceof ColumnContext);
  }

  private void place(String column, Seq<Range> ranges) {
    Seq<String> tables = ranges.flatMap(Range::tables).distinct();
    if (tables.isEmpty() || ranges.exists(range -> offers(range, column))) {
      return;
    }
    columns.merge(tables.head(), Vector.of(column), Seq::appendAll);
    if (tables.size() > 1) {
      doubt(column, tables);
    }
  }

  private void doubt(String column, Seq<String> tables) {
    doubts.add(
        "it is ambiguous whether "
            + column
            + " is a column of "
            + tables.mkString(" or of ")
            + "; "
            + tables.head()
            + " is assumed");
  }

  private void doubtShadowing(ColumnContext use) {
    String column = names.last(use.qualifiedName());
    Seq<String> tables =
        from.scopes(use)
            .flatMap(scope -> scope)
            .flatMap(Range::tables)
            .distinct()
            .filter(table -> has(table, column));
    if (tables.size() > 1 && candidates(use).flatMap(Range::tables).count(tables::contains) == 1) {
      doubt(column, tables);
    }
  }

  private void using(JoinConditionContext condition) {
    JoinContext join = (JoinContext) condition.getParent();
    JoinedTableContext joined = (JoinedTableContext) join.getParent();
    Seq<Range> left =
        from.ranges(joined.tablePrimary())
            .appendAll(
                Vector.ofAll(joined.join())
                    .takeWhile(it -> !it.equals(join))
                    .flatMap(it -> from.ranges(it.tablePrimary())));
    for (String column : names.of(condition.nameList())) {
      place(column, left);
      place(column, from.ranges(join.tablePrimary()));
    }
  }

  /** The entries of the nearest FROM clause that could have a column. */
  private Seq<Range> candidates(ColumnContext use) {
    Seq<String> parts = names.parts(use.qualifiedName());
    return from.scopes(use)
        .map(
            scope ->
                scope.filter(
                    range ->
                        parts.size() > 1
                            ? names.same(range.alias(), parts.init().last())
                            : !range.tables().isEmpty() || offers(range, parts.last())))
        .find(ranges -> !ranges.isEmpty())
        .getOrElse(Vector.empty());
  }

  /** Not a text in double quotes, a parameter, or the name of an item. */
  private boolean isColumn(ColumnContext use) {
    if (!use.qualifiedName().anyName().isEmpty()) {
      return true;
    }
    if (TableDefinition.isParameter(use.getText())
        || (use.getText().startsWith("\"") && names.profile().lexis.doubleQuotedTexts())) {
      return false;
    }
    for (ParserRuleContext clause : Parsing.above(ParserRuleContext.class, use)) {
      Option<SelectContext> select =
          clause.getParent() instanceof QueryContext query
              ? FromEntries.firstSelect(query)
              : clause.getParent() instanceof SelectContext own ? Option.of(own) : Option.none();
      if (select.isDefined()) {
        boolean seesItems =
            !(clause instanceof SelectItemContext
                || clause instanceof JoinedTableContext
                || clause instanceof WhereContext);
        return !seesItems
            || !Vector.ofAll(select.get().selectItem())
                .exists(
                    item ->
                        item.alias() != null
                            && names.same(names.of(item.alias()), names.last(use.qualifiedName())));
      }
    }
    return true;
  }

  private String declared(String table) {
    String name =
        Vector.ofAll(columns.keySet()).find(other -> names.same(other, table)).getOrElse(table);
    columns.putIfAbsent(name, Vector.empty());
    return name;
  }

  private boolean offers(Range range, String column) {
    return range.own().exists(own -> names.same(own, column))
        || range.tables().exists(table -> has(table, column));
  }

  private boolean has(String table, String column) {
    return columns.getOrDefault(table, Vector.empty()).exists(own -> names.same(own, column));
  }

  private <T> Seq<T> all(Class<T> kind) {
    return statements.flatMap(statement -> Parsing.below(kind, statement));
  }
}
