package dev.tertium.sql.input;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.util.function.Consumer;

/**
 * The texts in a CSV file, whatever its separator, and without the title and empty rows around
 * them.
 *
 * @param rows each as long as the header
 */
public record CsvCells(Seq<String> header, Seq<Seq<String>> rows) {
  /**
   * Reads a file with a header. A row with too few fields is filled up, and one with too many is
   * told.
   */
  public static Either<Diagnostic, CsvCells> read(Source file, Consumer<Warning> warnings) {
    return BadInput.catching(() -> of(file, warnings));
  }

  /** Whether a field is what spreadsheets call a row that sums up those above it. */
  public static boolean isSummary(String field) {
    return CsvLayout.SUMMARY.matcher(field).matches();
  }

  private static CsvCells of(Source file, Consumer<Warning> warnings) {
    CsvLines lines = CsvLines.of(file);
    Seq<Seq<String>> table =
        lines.table().reject(CsvLines::isEmpty).map(row -> row.map(field -> field.getOrElse("")));

    int width = table.head().size();
    return new CsvCells(
        table.head(),
        table
            .tail()
            .zipWithIndex(
                (row, i) -> {
                  if (row.drop(width).forAll(String::isBlank)) {
                    return row.padTo(width, "").take(width);
                  }
                  warnings.accept(
                      Warning.of(
                          "row %d of %s has %d fields for %d columns; the last column takes the rest"
                              .formatted(i + 1, file.name(), row.size(), width)));
                  return row.take(width - 1)
                      .append(row.drop(width - 1).mkString(lines.separator() + " "));
                }));
  }
}
