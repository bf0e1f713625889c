package dev.tertium.calcite.internal.audit;

import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.dialect.CalciteSqlDialect;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Makes a query and its tables smaller for as long as they keep a property, such as failing. */
public final class CaseShrinker {
  /** The time for a step of a smaller case, most of which need no verdict. */
  public static final Duration TIMEOUT = Duration.ofSeconds(1);

  /** How many smaller cases are tried at most. */
  private static final int TRIES = 600;

  private CaseShrinker() {}

  /**
   * Drops clauses and items of lists, makes numbers 1, and puts parts in the place of the whole.
   */
  public static String query(String sql, Predicate<String> keeps) {
    return greedily(sql, CaseShrinker::shorter, keeps);
  }

  /** Drops tables, keys and columns, from a schema that has no other constraints. */
  public static Schema schema(Schema schema, Predicate<Schema> keeps) {
    return greedily(
        schema,
        whole ->
            whole
                .tables()
                .map(table -> whole.without(table.name()))
                .appendAll(whole.tables().flatMap(CaseShrinker::smaller).map(whole::with))
                .iterator(),
        keeps);
  }

  /** After a success the search goes on from the same place in the list, and then round again. */
  private static <T> T greedily(T start, Function<T, Iterator<T>> smaller, Predicate<T> keeps) {
    T best = start;
    Seq<T> candidates = smaller.apply(best).take(TRIES).toVector();
    int place = 0;
    for (int tries = 0, failures = 0; tries < TRIES && failures < candidates.size(); tries++) {
      place %= candidates.size();
      if (keeps.test(candidates.get(place))) {
        best = candidates.get(place);
        candidates = smaller.apply(best).take(TRIES).toVector();
        failures = 0;
      } else {
        place++;
        failures++;
      }
    }
    return best;
  }

  private static Seq<TableDefinition> smaller(TableDefinition table) {
    Seq<Constraint.Key> keys = table.constraints(Constraint.Key.class);
    return keys.map(
            key ->
                new TableDefinition(table.name(), table.columns(), table.constraints().remove(key)))
        .appendAll(
            Vector.range(0, table.columns().size())
                .reverse()
                .filter(
                    column ->
                        table.columns().size() > 1
                            && !keys.exists(key -> key.columns().contains(column)))
                .map(
                    column ->
                        new TableDefinition(
                            table.name(),
                            table.columns().removeAt(column),
                            keys.map(key -> without(column, key)))));
  }

  private static Constraint without(int column, Constraint.Key key) {
    return new Constraint.Key(
        key.name(), key.kind(), key.columns().map(i -> i > column ? i - 1 : i));
  }

  private static Iterator<String> shorter(String sql) {
    return Planning.parse(sql)
        .iterator()
        .flatMap(
            root -> {
              int length = text(root).map(String::length).getOrElse(0);
              return parts(root)
                  .filter(it -> it.isA(SqlKind.QUERY))
                  .concat(variants(root))
                  .flatMap(CaseShrinker::text)
                  .filter(text -> text.length() < length);
            })
        .distinct();
  }

  /** The node with one change. Most such trees are no queries, and Calcite refuses them. */
  private static Iterator<SqlNode> variants(SqlNode node) {
    if (node instanceof SqlNumericLiteral) {
      return Iterator.of(SqlLiteral.createExactNumeric("1", SqlParserPos.ZERO));
    }
    Seq<SqlNode> children = children(node);
    Seq<Integer> present = Vector.range(0, children.size()).filter(i -> children.get(i) != null);
    Iterator<SqlNode> hoisted =
        node instanceof SqlCall
            ? present
                .map(children::get)
                .flatMap(it -> it instanceof SqlNodeList list ? children(list) : Vector.of(it))
                .iterator()
            : Iterator.empty();
    Iterator<Seq<SqlNode>> fewer =
        present
            .iterator()
            .map(
                i ->
                    node instanceof SqlSelect || node instanceof SqlOrderBy
                        ? children.update(i, (SqlNode) null)
                        : children.removeAt(i));
    Iterator<Seq<SqlNode>> changed =
        present
            .iterator()
            .flatMap(i -> variants(children.get(i)).map(it -> children.update(i, it)));
    return Iterator.concat(
        hoisted,
        Iterator.concat(fewer, changed).flatMap(parts -> Try.of(() -> rebuilt(node, parts))));
  }

  private static Iterator<SqlNode> parts(SqlNode node) {
    return children(node)
        .iterator()
        .filter(Objects::nonNull)
        .flatMap(it -> Iterator.of(it).concat(parts(it)));
  }

  private static Seq<SqlNode> children(SqlNode node) {
    return node instanceof SqlCall call
        ? Vector.ofAll(call.getOperandList())
        : node instanceof SqlNodeList list ? Vector.ofAll(list) : Vector.empty();
  }

  private static SqlNode rebuilt(SqlNode node, Seq<SqlNode> children) {
    return node instanceof SqlCall call
        ? call.getOperator()
            .createCall(
                call.getFunctionQuantifier(),
                SqlParserPos.ZERO,
                children.toJavaArray(SqlNode[]::new))
        : new SqlNodeList(children.toJavaList(), SqlParserPos.ZERO);
  }

  private static Option<String> text(SqlNode node) {
    return Try.of(
            () ->
                node.toSqlString(
                        style ->
                            style
                                .withDialect(CalciteSqlDialect.DEFAULT)
                                .withQuoteAllIdentifiers(false)
                                .withAlwaysUseParentheses(false)
                                .withClauseStartsLine(false)
                                .withSelectListItemsOnSeparateLines(false)
                                .withIndentation(0))
                    .getSql())
        .toOption();
  }
}
