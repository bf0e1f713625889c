package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.parse.Rejection;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.ImmutableBitSet;

/** The tables that the two plans of a step read, with what Calcite knows of their rows. */
final class RelTables {
  private static final SqlPrinter PRINTER = SqlPrinter.of(Dialect.POSTGRES);

  private final java.util.Map<List<String>, Binding> bindings = new java.util.HashMap<>();
  private final java.util.Map<String, String> definitions = new java.util.TreeMap<>();

  Binding of(RelOptTable table) {
    return of(
        table.getQualifiedName(),
        table.getRowType(),
        Option.of(table.getKeys()).toVector().flatMap(keys -> keys));
  }

  Binding of(List<String> path, RelDataType row, Seq<ImmutableBitSet> keys) {
    return bindings.computeIfAbsent(path, any -> define(path.get(path.size() - 1), row, keys));
  }

  /** Their CREATE statements, for PostgreSQL. */
  String script() {
    return String.join("", definitions.values());
  }

  private Binding define(String name, RelDataType row, Seq<ImmutableBitSet> keys) {
    if (definitions.containsKey(name)) {
      return define(name + "_", row, keys);
    }
    Seq<RelDataType> types = Vector.ofAll(RelOptUtil.getFieldTypeList(row));
    Seq<String> names = Vector.ofAll(SqlValidatorUtil.uniquify(row.getFieldNames(), true));
    Seq<String> quoted = names.map(PRINTER::name);
    definitions.put(
        name,
        quoted
            .zipWith(types, RelTables::column)
            .appendAll(keys.map(key -> key(Vector.ofAll(key), quoted, types)))
            .mkString("CREATE TABLE " + PRINTER.name(name) + " (", ", ", ");\n"));
    return new Binding(
        new Table.Stored(name, types.map(type -> RelTypes.domain(type).type())), name, names);
  }

  private static String column(String name, RelDataType type) {
    return name
        + " "
        + RelTypes.POSTGRES.spelling.type(RelTypes.domain(type))
        + (type.isNullable() ? "" : " NOT NULL")
        + switch (type.getSqlTypeName()) {
          case CHAR -> " CHECK (length(%s) = %d)".formatted(name, type.getPrecision());
          case TINYINT -> " CHECK (%s BETWEEN -128 AND 127)".formatted(name);
          default -> "";
        };
  }

  /** To Calcite, two NULLs in a key clash. */
  private static String key(Seq<Integer> key, Seq<String> names, Seq<RelDataType> types) {
    if (key.isEmpty()) {
      throw Rejection.unsupported("a key without columns");
    }
    return (key.exists(column -> types.get(column).isNullable())
            ? "UNIQUE NULLS NOT DISTINCT"
            : "UNIQUE")
        + key.map(names::get).mkString(" (", ", ", ")");
  }
}
