package dev.tertium.calcite.internal.planner;

import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Objects;
import org.apache.calcite.DataContext;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A table of Tertium's as one of Calcite's. Its rows are those of the database that a run is given.
 */
final class MemoryTable extends AbstractTable implements ScannableTable {
  private final TableDefinition table;

  MemoryTable(TableDefinition table) {
    this.table = table;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    table
        .columns()
        .forEach(it -> row.add(it.name(), type(it.domain(), types)).nullable(it.isNullable()));
    return row.build();
  }

  /** Calcite takes a key to have no two NULLs, so it is told only of those that have none. */
  @Override
  public Statistic getStatistic() {
    return Statistics.of(
        100,
        table
            .constraints(Constraint.Key.class)
            .map(Constraint.Key::columns)
            .filter(key -> !key.map(table.columns()::get).exists(Column::isNullable))
            .map(ImmutableBitSet::of)
            .toJavaList());
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext run) {
    Database database = (Database) Objects.requireNonNull(run.get(Execution.DATABASE));
    Seq<RelDataType> types =
        Vector.ofAll(RelOptUtil.getFieldTypeList(getRowType(run.getTypeFactory())));
    return Linq4j.asEnumerable(
        Vector.ofAll(database.rows(table.name()))
            .map(
                row ->
                    types
                        .zipWithIndex((type, i) -> Execution.cell(Value.at(row, i), type))
                        .toJavaArray())
            .toJavaList());
  }

  private static RelDataType type(Domain domain, RelDataTypeFactory types) {
    int size = domain.size().getOrElse(Integer.MAX_VALUE);
    RelDataTypeSystem limits = types.getTypeSystem();
    return switch (domain.type()) {
      case BOOLEAN, DATE, TIMESTAMP ->
          types.createSqlType(SqlTypeName.valueOf(domain.type().name()));
      case INTEGER ->
          types.createSqlType(
              size <= Short.SIZE
                  ? SqlTypeName.SMALLINT
                  : size <= Integer.SIZE ? SqlTypeName.INTEGER : SqlTypeName.BIGINT);
      case DECIMAL ->
          types.createSqlType(
              SqlTypeName.DECIMAL,
              Math.min(size, limits.getMaxPrecision(SqlTypeName.DECIMAL)),
              domain.scale().getOrElse(4));
      case FLOAT -> types.createSqlType(SqlTypeName.DOUBLE);
      case INTERVAL ->
          types.createSqlIntervalType(
              new SqlIntervalQualifier(TimeUnit.DAY, TimeUnit.SECOND, SqlParserPos.ZERO));
      case TEXT, UNKNOWN ->
          size > limits.getMaxPrecision(SqlTypeName.VARCHAR)
              ? types.createSqlType(SqlTypeName.VARCHAR)
              : types.createSqlType(SqlTypeName.VARCHAR, size);
    };
  }
}
