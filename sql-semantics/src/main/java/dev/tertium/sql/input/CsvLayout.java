package dev.tertium.sql.input;

import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The table in a CSV file, without the title, empty rows and empty columns around it.
 *
 * @param origin what errors call the file
 * @param emptyMayBeNull whether the file has empty texts, and no other way to write NULL
 * @param rows one field for each name of the header; an empty field is NULL unless it is in quotes
 */
record CsvLayout(
    String origin,
    char separator,
    boolean emptyMayBeNull,
    Seq<String> header,
    Seq<Seq<Option<String>>> rows) {
  /** What spreadsheets call a row that sums up those above it. */
  static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)\\W*(?:(?:grand|overall|class|sub)[ -]?)?(?:totals?|sum|summe|gesamt|average|mean)\\W*");

  CsvLayout {
    for (int uneven : rows.indexWhereOption(row -> row.size() != header.size())) {
      throw new BadInput(
          "row %d of %s has %d fields for %d columns"
              .formatted(uneven + 1, origin, rows.get(uneven).size(), header.size()),
          "a text with the separator '" + separator + "' in it needs double quotes");
    }
  }

  /** Reads a file, and tells what it passes over. */
  static CsvLayout of(Source file, Consumer<Warning> warnings) {
    CsvLines lines = CsvLines.of(file);

    Seq<Option<String>> names =
        lines.table().head().map(name -> name.map(String::strip).filter(it -> !it.isEmpty()));
    Seq<Seq<Option<String>>> rows =
        lines.table().tail().filter(row -> names.size() == 1 || !CsvLines.isEmpty(row));
    int width =
        1
            + Vector.range(0, names.size())
                .lastIndexWhere(i -> names.get(i).isDefined() || isUsed(i, rows));
    if (width == 0) {
      throw new BadInput(file.name() + " has no header", "its first line must name every column");
    }
    Seq<String> header =
        names.take(width).zipWithIndex((name, i) -> name.getOrElse("column" + (i + 1)));
    if (!lines.title().isEmpty()) {
      warnings.accept(
          Warning.of(
              "the header of %s is taken to be %s; the title above it is skipped"
                  .formatted(file.name(), header.mkString(", "))));
    }
    if (rows.size() < lines.table().size() - 1) {
      warnings.accept(
          Warning.of(
              "rows of %s that hold only separators are skipped, and not read as NULLs"
                  .formatted(file.name())));
    }
    for (String label :
        rows.lastOption()
            .filter(any -> rows.size() > 1)
            .flatMap(row -> row.flatMap(field -> field).headOption())
            .filter(SUMMARY.asMatchPredicate())) {
      warnings.accept(
          Warning.of(
              "the last row of %s begins with \"%s\", and is read as a row like any other; if it sums up the others, delete it"
                  .formatted(file.name(), label)));
    }
    boolean emptyMayBeNull =
        lines.quotesAll(file) && rows.exists(row -> row.contains(Option.some("")));
    if (emptyMayBeNull) {
      warnings.accept(
          Warning.of(
              "%s quotes every field, so \"\" is read as the empty text among texts, and as NULL elsewhere"
                  .formatted(file.name())));
    }
    return new CsvLayout(
        file.name(),
        lines.separator(),
        emptyMayBeNull,
        header,
        rows.map(
            row ->
                row.size() > width && CsvLines.isEmpty(row.drop(width)) ? row.take(width) : row));
  }

  /** The fields of a column, if it is to hold something other than texts. */
  Seq<Option<String>> typedFields(int column) {
    return rows.map(row -> row.get(column).filter(it -> !(emptyMayBeNull && it.isEmpty())));
  }

  private static boolean isUsed(int column, Seq<Seq<Option<String>>> rows) {
    return rows.exists(row -> column < row.size() && row.get(column).isDefined());
  }
}
