package dev.tertium.workbench.input;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import dev.tertium.workbench.console.Refusal;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.QuoteMode;

/**
 * The contents of a CSV file with a header. An empty field is NULL unless it is in quotes.
 *
 * @param origin what errors call the table
 * @param rows the fields, in the order of the header
 */
public record CsvTable(String origin, Seq<String> header, Seq<Seq<Option<String>>> rows) {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL_NON_NULL).get();

  /** How the values of a column must look if it is to have a type. 007 is a text. */
  private static final Map<Domain, Pattern> LOOKS =
      LinkedHashMap.of(
          Domain.integer(Long.SIZE), Pattern.compile("-?(0|[1-9]\\d*)"),
          Domain.of(SqlType.DECIMAL), Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?"),
          Domain.of(SqlType.BOOLEAN), Pattern.compile("(?i)true|false"),
          Domain.of(SqlType.DATE), Pattern.compile("\\d{4}-\\d\\d-\\d\\d"),
          Domain.of(SqlType.TIMESTAMP), Pattern.compile("\\d{4}-\\d\\d-\\d\\d[ T].+"));

  /** Reads a file, or throws a {@link Refusal}. */
  public static CsvTable read(Source file) {
    Seq<Seq<Option<String>>> lines;
    try (CSVParser parser = FORMAT.parse(new StringReader(file.text()))) {
      lines =
          Vector.ofAll(parser.getRecords()).map(line -> Vector.of(line.values()).map(Option::of));
    } catch (IOException | UncheckedIOException e) {
      throw Refusal.invalid(
          file.name() + " is not CSV",
          String.valueOf(e.getMessage()).replaceFirst("^[\\w.]+: ", ""));
    }
    if (lines.isEmpty() || lines.head().exists(Option::isEmpty)) {
      throw Refusal.invalid(
          file.name() + " has no header", "its first line must name every column");
    }
    Seq<String> header = lines.head().map(name -> name.get().strip());
    // In a table of one column, an empty line is a NULL.
    Seq<Seq<Option<String>>> rows =
        lines.tail().filter(row -> header.size() == 1 || !row.equals(Vector.of(Option.none())));
    return new CsvTable(file.name(), header, rows);
  }

  /** A table for these rows, whose columns have the narrowest types that their values allow. */
  public TableDefinition definition(String name, Dialect dialect) {
    requireEvenRows();
    Seq<Column> columns =
        header.zipWithIndex(
            (column, i) ->
                Column.of(spelt(column, dialect), domain(rows.flatMap(row -> row.get(i)))));
    if (columns.distinctBy(column -> column.name().toLowerCase(Locale.ROOT)).size()
        < columns.size()) {
      throw Refusal.invalid(
          "two columns of " + origin + " have one name", "its header is " + header.mkString(", "));
    }
    return new TableDefinition(spelt(name, dialect), columns, Vector.empty());
  }

  /** The statement that adds the rows to a table, whose columns are found by name. */
  public Option<Statement.Insert> insertInto(TableDefinition table) {
    requireEvenRows();
    Seq<String> names = table.columns().map(Column::name);
    for (String stranger : header.find(column -> !names.exists(column::equalsIgnoreCase))) {
      throw Refusal.invalid(
          origin + " has a column " + stranger + ", but " + table.name() + " has not",
          "its columns are " + names.mkString(", "));
    }
    Seq<Integer> positions =
        names.map(
            name ->
                header
                    .indexOfOption(name)
                    .getOrElse(() -> header.indexWhere(name::equalsIgnoreCase)));
    Seq<Seq<Term>> terms =
        rows.zipWithIndex(
            (row, number) ->
                table
                    .columns()
                    .zipWith(
                        positions,
                        (column, i) ->
                            i < 0
                                ? column.byDefault()
                                : new Term.Constant(value(row.get(i), column, origin, number))));
    return Option.when(
        !rows.isEmpty(), () -> new Statement.Insert(table, new Query.Values(names, terms)));
  }

  private void requireEvenRows() {
    int uneven = rows.indexWhere(row -> row.size() != header.size());
    if (uneven >= 0) {
      throw Refusal.invalid(
          "row %d of %s has %d fields for %d columns"
              .formatted(uneven + 1, origin, rows.get(uneven).size(), header.size()),
          "a text with a comma needs double quotes");
    }
  }

  /**
   * A field as a value of a column. The origin and the row, from 0, are for the {@link Refusal}.
   */
  public static Value value(Option<String> field, Column column, String origin, int row) {
    return field.fold(
        () -> Value.nullOf(column.type()),
        text ->
            column
                .domain()
                .read(text)
                .getOrElseThrow(
                    () ->
                        Refusal.invalid(
                            "row %d of %s: '%s' does not fit the column %s"
                                .formatted(row + 1, origin, text, column.name()),
                            "its type is " + column.type().name().toLowerCase(Locale.ROOT))));
  }

  private static Domain domain(Seq<String> fields) {
    return LOOKS
        .find(
            look ->
                !fields.isEmpty()
                    && fields.forAll(
                        field ->
                            look._2.matcher(field).matches() && look._1.read(field).isDefined()))
        .fold(() -> Domain.of(SqlType.TEXT), look -> look._1);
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
