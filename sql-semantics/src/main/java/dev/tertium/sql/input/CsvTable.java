package dev.tertium.sql.input;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** A CSV file as a table of SQL. */
public final class CsvTable {
  private final CsvLayout layout;
  private final CsvColumns columns;

  private CsvTable(CsvLayout layout, Consumer<Warning> warnings) {
    if (layout.header().distinct().size() < layout.header().size()) {
      throw twice(layout);
    }
    this.layout = layout;
    this.columns = new CsvColumns(layout, warnings);
  }

  /** Reads a file with a header. What has to be guessed is told, now or on loading. */
  public static Either<Diagnostic, CsvTable> read(Source file, Consumer<Warning> warnings) {
    return BadInput.catching(() -> new CsvTable(CsvLayout.of(file, warnings), warnings));
  }

  /** A table for these rows, whose columns have the narrowest types that their values allow. */
  public Either<Diagnostic, TableDefinition> definition(String name, Dialect dialect) {
    return BadInput.catching(() -> table(name, dialect));
  }

  /** The statement that adds the rows, if any, to a table, whose columns are found by name. */
  public Either<Diagnostic, Option<Statement.Insert>> insertInto(TableDefinition table) {
    return BadInput.catching(() -> insertion(table));
  }

  /** Rows of fields, one for each column in order and none for NULL, as rows of a table. */
  public static Either<Diagnostic, Seq<Tuple>> rows(
      TableDefinition table, Seq<? extends Seq<Option<String>>> fields) {
    return BadInput.catching(
        () ->
            fields.zipWithIndex(
                (row, number) ->
                    Tuple.ofAll(
                        table
                            .columns()
                            .zipWith(
                                row.padTo(table.columns().size(), Option.none()),
                                (column, field) -> value(field, column, table.name(), number)))));
  }

  private TableDefinition table(String name, Dialect dialect) {
    Seq<String> names = layout.header().map(column -> spelt(column, dialect));
    if (names.distinctBy(column -> column.toLowerCase(Locale.ROOT)).size() < names.size()) {
      throw twice(layout);
    }
    return new TableDefinition(
        spelt(name, dialect),
        names.zipWithIndex((column, i) -> Column.of(column, columns.domain(i))),
        Vector.empty());
  }

  private Option<Statement.Insert> insertion(TableDefinition table) {
    Seq<String> names = table.columns().map(Column::name);
    for (String unknown : layout.header().find(column -> !names.exists(column::equalsIgnoreCase))) {
      throw new BadInput(
          layout.origin() + " has a column " + unknown + ", but " + table.name() + " has not",
          "its columns are " + names.mkString(", "));
    }
    Seq<IntFunction<Term>> readers = table.columns().map(this::reader);
    Seq<Seq<Term>> rows =
        Vector.tabulate(layout.rows().size(), row -> readers.map(reader -> reader.apply(row)));
    return Option.when(
        !rows.isEmpty(), () -> new Statement.Insert(table, new Query.Values(names, rows)));
  }

  /** What a column holds in each row: its field, or its default if the file lacks it. */
  private IntFunction<Term> reader(Column column) {
    int position =
        layout
            .header()
            .indexOfOption(column.name())
            .getOrElse(() -> layout.header().indexWhere(column.name()::equalsIgnoreCase));
    if (position < 0) {
      return row -> column.byDefault();
    }
    UnaryOperator<String> rewriting =
        column.type().isNumeric() || column.type() == SqlType.DATE
            ? columns.rewriting(position)
            : UnaryOperator.identity();
    Seq<Option<String>> fields =
        column.type() == SqlType.TEXT
            ? layout.rows().map(row -> row.get(position))
            : layout.typedFields(position);
    return row ->
        new Term.Constant(value(fields.get(row).map(rewriting), column, layout.origin(), row));
  }

  private static Value value(Option<String> field, Column column, String origin, int row) {
    return field.fold(
        () -> Value.nullOf(column.type()),
        text ->
            column
                .domain()
                .read(text)
                .getOrElseThrow(
                    () ->
                        new BadInput(
                            "row %d of %s: '%s' does not fit the column %s"
                                .formatted(row + 1, origin, text, column.name()),
                            "its type is " + column.type().name().toLowerCase(Locale.ROOT))));
  }

  private static BadInput twice(CsvLayout layout) {
    return new BadInput(
        "two columns of " + layout.origin() + " have one name",
        "its header is " + layout.header().mkString(", "));
  }

  /** A name is put in lower case if that saves quoting it. */
  private static String spelt(String name, Dialect dialect) {
    SqlPrinter printer = SqlPrinter.of(dialect);
    String lower = name.toLowerCase(Locale.ROOT);
    return !printer.name(name).equals(name) && name.matches("[\\p{L}_][\\p{L}\\d_]*")
        ? lower
        : name;
  }
}
