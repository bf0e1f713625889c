package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;

/** Prints a database as INSERT statements, each row after those that it refers to. */
public final class InsertPrinter {
  private final Spelling spelling;
  private final Database database;
  private final java.util.Set<Reference> present = new java.util.HashSet<>();
  private final List<String> statements = new ArrayList<>();
  private final List<String> updates = new ArrayList<>();

  private record Row(TableDefinition table, Seq<Value> values) {}

  /** Some values in some columns of a table, as their collations compare them. */
  private record Reference(String table, Seq<Integer> columns, Seq<Value> keys) {}

  private InsertPrinter(Spelling spelling, Database database) {
    this.spelling = spelling;
    this.database = database;
  }

  /** One statement on each line. */
  public static String script(Spelling spelling, Database database) {
    return new InsertPrinter(spelling, database).script();
  }

  private String script() {
    StringBuilder comments = new StringBuilder();
    database
        .parameters()
        .forEach(
            (name, value) ->
                comments
                    .append("-- ")
                    .append(name.equals(ParameterTables.CLOCK) ? "now" : name)
                    .append(" = ")
                    .append(spelling.literal(value).replaceAll("\\R", " "))
                    .append('\n'));
    Seq<Row> waiting =
        database
            .schema()
            .tables()
            .filter(table -> !TableDefinition.isParameter(table.name()))
            .flatMap(
                table ->
                    database
                        .rows(table.name())
                        .collect(
                            row ->
                                new Row(
                                    table, Vector.tabulate(row.arity(), i -> Value.at(row, i)))));
    while (!waiting.isEmpty()) {
      Seq<Row> blocked = Vector.empty();
      for (Row row : waiting) {
        if (missing(row).isEmpty()) {
          insert(row);
        } else {
          blocked = blocked.append(row);
        }
      }
      waiting = blocked.size() < waiting.size() ? blocked : breakCycle(blocked);
    }
    return comments
        + Vector.ofAll(statements)
            .appendAll(updates)
            .map(statement -> statement + ";\n")
            .mkString();
  }

  /** Leaves a reference NULL until its parent is there, or else inserts all the rest at once. */
  private Seq<Row> breakCycle(Seq<Row> blocked) {
    for (Row row : blocked) {
      Seq<Option<Integer>> gaps =
          missing(row).map(key -> key.columns().find(column -> canWait(row.table(), column)));
      Option<Constraint.Key> identity =
          row.table()
              .constraints(Constraint.Key.class)
              .find(key -> key.columns().forAll(i -> row.values().get(i).isNotNull()));
      if (gaps.forAll(Option::isDefined) && identity.isDefined()) {
        Seq<Integer> later = gaps.map(Option::get).distinct();
        insert(
            new Row(
                row.table(),
                later.foldLeft(row.values(), (values, i) -> values.update(i, Value.NULL))));
        updates.add(
            "UPDATE %s SET %s WHERE %s"
                .formatted(
                    spelling.name(row.table().name()),
                    equations(row, later).mkString(", "),
                    equations(row, identity.get().columns()).mkString(" AND ")));
        return blocked.remove(row);
      }
    }
    Seq<String> each = blocked.groupBy(Row::table).values().map(this::statement);
    statements.addAll(spelling.atOnce(each).asJava());
    return Vector.empty();
  }

  private void insert(Row row) {
    statements.add(statement(Vector.of(row)));
    present.addAll(offered(row).asJava());
  }

  private String statement(Seq<Row> rows) {
    TableDefinition table = rows.head().table();
    String columns =
        Catalog.of(database.schema()).columns(table.name(), CatalogColumn.Flag.INVISIBLE).isEmpty()
            ? ""
            : table.binding().names().map(spelling::name).mkString(" (", ", ", ")");
    boolean overrides =
        table
            .columns()
            .exists(
                it ->
                    it.byDefault() instanceof Term.Apply call
                        && call.function() == Supplied.ALWAYS);
    return rows.map(row -> row.values().map(spelling::literal).mkString("(", ", ", ")"))
        .mkString(
            "INSERT INTO "
                + spelling.name(table.name())
                + columns
                + (overrides ? " OVERRIDING SYSTEM VALUE" : "")
                + " VALUES ",
            ", ",
            "");
  }

  private Seq<String> equations(Row row, Seq<Integer> columns) {
    return columns.map(
        i ->
            spelling.name(row.table().columns().get(i).name())
                + " = "
                + spelling.literal(row.values().get(i)));
  }

  private Seq<Constraint.ForeignKey> missing(Row row) {
    return row.table()
        .constraints(Constraint.ForeignKey.class)
        .filter(
            key -> {
              Reference wanted =
                  new Reference(key.parent(), key.parentColumns(), keys(row, key.columns()));
              return wanted.keys().forAll(Value::isNotNull)
                  && !present.contains(wanted)
                  && !offered(row).contains(wanted);
            });
  }

  private Seq<Reference> offered(Row row) {
    return database
        .schema()
        .tables()
        .flatMap(table -> table.constraints(Constraint.ForeignKey.class))
        .filter(key -> key.parent().equals(row.table().name()))
        .map(
            key ->
                new Reference(key.parent(), key.parentColumns(), keys(row, key.parentColumns())));
  }

  private static Seq<Value> keys(Row row, Seq<Integer> columns) {
    return columns.map(
        i -> row.table().columns().get(i).domain().collation().key(row.values().get(i)));
  }

  /** Whether a NULL in a column can neither break a constraint nor hide the row from a child. */
  private static boolean canWait(TableDefinition table, int column) {
    return table.columns().get(column).isNullable()
        && table.constraints(Constraint.Key.class).forAll(key -> !key.columns().contains(column))
        && table
            .constraints(Constraint.Check.class)
            .flatMap(check -> Nodes.freeAttributes(check.condition()))
            .forAll(free -> free.column() != column);
  }
}
