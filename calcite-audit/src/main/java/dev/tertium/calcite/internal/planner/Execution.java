package dev.tertium.calcite.internal.planner;

import dev.tertium.calcite.internal.translate.RelTree;
import dev.tertium.calcite.internal.translate.RelTypes;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.rules.AggregateReduceFunctionsRule;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.tools.Programs;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Runs a plan on Calcite's own engine, with no rewrite but those without which it cannot run. */
public final class Execution {
  /** The name under which a table finds the rows of a run. */
  static final String DATABASE = "database";

  /** For some of the rules below, another that does the same job. */
  private static final Seq<Tuple2<RelOptRule, RelOptRule>> ALTERNATIVES =
      Vector.of(
          new Tuple2<>(
              CoreRules.FILTER_SUB_QUERY_TO_CORRELATE,
              CoreRules.FILTER_SUB_QUERY_TO_MARK_CORRELATE),
          new Tuple2<>(
              CoreRules.PROJECT_SUB_QUERY_TO_CORRELATE,
              CoreRules.PROJECT_SUB_QUERY_TO_MARK_CORRELATE),
          new Tuple2<>(CoreRules.MULTI_JOIN_OPTIMIZE, CoreRules.MULTI_JOIN_OPTIMIZE_BUSHY),
          new Tuple2<>(
              CoreRules.AGGREGATE_EXPAND_DISTINCT_AGGREGATES,
              CoreRules.AGGREGATE_EXPAND_DISTINCT_AGGREGATES_TO_JOIN));

  private static final Seq<Seq<RelOptRule>> PREPARATION =
      Vector.of(
          Vector.of(
              CoreRules.FILTER_SUB_QUERY_TO_CORRELATE,
              CoreRules.PROJECT_SUB_QUERY_TO_CORRELATE,
              CoreRules.JOIN_SUB_QUERY_TO_CORRELATE),
          Vector.of(
              CoreRules.MULTI_JOIN_OPTIMIZE,
              CoreRules.HYPER_GRAPH_OPTIMIZE,
              CoreRules.CALC_TO_WINDOW,
              CoreRules.PROJECT_TO_LOGICAL_PROJECT_AND_WINDOW,
              AggregateReduceFunctionsRule.Config.DEFAULT
                  .withFunctionsToReduce(SqlKind.AVG_AGG_FUNCTIONS)
                  .toRule()),
          Vector.of(CoreRules.AGGREGATE_EXPAND_DISTINCT_AGGREGATES),
          Vector.of(CoreRules.FILTER_TO_CALC, CoreRules.PROJECT_TO_CALC));

  private static final List<RelOptRule> CONVERSIONS =
      Vector.<RelOptRule>of(
              EnumerableRules.ENUMERABLE_TABLE_SCAN_RULE,
              EnumerableRules.ENUMERABLE_VALUES_RULE,
              EnumerableRules.ENUMERABLE_CALC_RULE,
              EnumerableRules.ENUMERABLE_PROJECT_RULE,
              EnumerableRules.ENUMERABLE_FILTER_RULE,
              EnumerableRules.ENUMERABLE_JOIN_RULE,
              EnumerableRules.ENUMERABLE_CORRELATE_RULE,
              EnumerableRules.ENUMERABLE_CONDITIONAL_CORRELATE_RULE,
              EnumerableRules.ENUMERABLE_AGGREGATE_RULE,
              EnumerableRules.ENUMERABLE_WINDOW_RULE,
              EnumerableRules.ENUMERABLE_SORT_RULE,
              EnumerableRules.ENUMERABLE_LIMIT_RULE,
              EnumerableRules.ENUMERABLE_UNION_RULE,
              EnumerableRules.ENUMERABLE_INTERSECT_RULE,
              EnumerableRules.ENUMERABLE_MINUS_RULE)
          .toJavaList();

  private Execution() {}

  /**
   * The rows of a plan that was made {@linkplain Planning#over over} tables such as the database's.
   *
   * @param variables its free correlation variables, innermost first, each with a table of its rows
   * @param doubted a rule to do without, if there is another way
   */
  public static Either<String, Seq<Tuple>> rows(
      RelTree plan,
      Seq<Tuple2<CorrelationId, String>> variables,
      Database database,
      Option<RelOptRule> doubted) {
    Planning planning = Planning.over(database.schema());
    Either<String, RelTree> closed =
        Attempts.of(
            () ->
                RelTree.of(
                    variables.foldLeft(
                        plan.toRel(), (inner, it) -> bound(it._1, it._2, inner, planning))));
    return PREPARATION
        .prepend(
            ALTERNATIVES.filter(pair -> doubted.exists(RuleIdentity.is(pair._1))).map(Tuple2::_2))
        .foldLeft(closed, (sofar, rules) -> sofar.flatMap(it -> Firings.applied(rules, it)))
        .flatMap(prepared -> Attempts.of(() -> run(prepared.toRel(), planning, database)));
  }

  private static RelNode bound(
      CorrelationId variable, String table, RelNode inner, Planning planning) {
    RelOptTable rows =
        Objects.requireNonNull(
            planning.catalog(inner.getCluster().getTypeFactory()).getTable(List.of(table)));
    return LogicalCorrelate.create(
        LogicalTableScan.create(inner.getCluster(), rows, List.of()),
        inner,
        List.of(),
        variable,
        ImmutableBitSet.range(rows.getRowType().getFieldCount()),
        JoinRelType.INNER);
  }

  private static Seq<Tuple> run(RelNode root, Planning planning, Database database) {
    RelNode physical =
        Programs.ofRules(CONVERSIONS)
            .run(
                root.getCluster().getPlanner(),
                root,
                root.getTraitSet().replace(EnumerableConvention.INSTANCE),
                List.of(),
                List.of());
    RelTree calcs =
        Firings.applied(
                Vector.of(
                    EnumerableRules.ENUMERABLE_PROJECT_TO_CALC_RULE,
                    EnumerableRules.ENUMERABLE_FILTER_TO_CALC_RULE),
                RelTree.of(physical))
            .get();
    java.util.Map<String, Object> variables =
        new java.util.HashMap<>(java.util.Map.of(DATABASE, database));
    Bindable<?> program =
        EnumerableInterpretable.toBindable(
            variables, null, (EnumerableRel) calcs.toRel(), EnumerableRel.Prefer.ARRAY);
    DataContext run =
        new DataContext() {
          @Override
          public SchemaPlus getRootSchema() {
            return planning.schema();
          }

          @Override
          public JavaTypeFactory getTypeFactory() {
            return (JavaTypeFactory) root.getCluster().getTypeFactory();
          }

          @Override
          public QueryProvider getQueryProvider() {
            return Linq4j.DEFAULT_PROVIDER;
          }

          @Override
          public @Nullable Object get(String name) {
            return variables.get(name);
          }
        };
    Seq<RelDataType> types = Vector.ofAll(RelOptUtil.getFieldTypeList(root.getRowType()));
    return Vector.<Object>ofAll(program.bind(run))
        .map(row -> row instanceof Object[] cells ? Vector.of(cells) : Vector.of(row))
        .map(cells -> Tuple.ofAll(cells.zipWith(types, Execution::value)));
  }

  /** A value as the engine holds it. */
  static @Nullable Object cell(Value value, RelDataType type) {
    if (value.isNull()) {
      return null;
    }
    return switch (type.getSqlTypeName()) {
      case BOOLEAN -> value.equals(Value.TRUE);
      case SMALLINT -> Short.valueOf(value.toString());
      case INTEGER -> Integer.valueOf(value.toString());
      case BIGINT -> Long.valueOf(value.toString());
      case DECIMAL -> new BigDecimal(value.toString()).setScale(type.getScale());
      case DOUBLE -> Double.valueOf(value.toString());
      case DATE -> (int) ((Value.Date) value).value().toEpochDay();
      case TIMESTAMP -> ((Value.Timestamp) value).value().toInstant(ZoneOffset.UTC).toEpochMilli();
      case INTERVAL_DAY_SECOND -> ((Value.Interval) value).length().toMillis();
      default -> value.toString();
    };
  }

  private static Value value(@Nullable Object cell, RelDataType type) {
    if (!(cell instanceof Number number)) {
      return cell == null
          ? Value.NULL
          : cell instanceof Boolean truth ? Value.of(truth) : Value.of(cell.toString());
    }
    return switch (type.getSqlTypeName()) {
      case DATE -> Value.of(LocalDate.ofEpochDay(number.longValue()));
      case TIMESTAMP ->
          Value.of(
              LocalDateTime.ofInstant(Instant.ofEpochMilli(number.longValue()), ZoneOffset.UTC));
      case REAL, FLOAT, DOUBLE -> Value.of(number.doubleValue());
      default ->
          SqlTypeUtil.isInterval(type)
              ? RelTypes.value(number, type)
              : Value.of(new BigDecimal(number.toString()));
    };
  }
}
