package dev.tertium.workbench.console;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.regex.Pattern;

/** Rows as aligned text: a header, a rule under each name, and numbers to the right. */
public final class TextTable {
  private static final String GAP = "  ";
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?|NULL");
  private static final Pattern MISLEADING =
      Pattern.compile("(?is)|null|[\\s'].*|.*\\s|.*\\p{Cc}.*");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
  private static final Pattern WIDE =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHangul}\\u3000-\\u30ff\\uff01-\\uff60\\x{1F300}-\\x{1FAFF}]");
  private static final Pattern COMBINING = Pattern.compile("[\\p{Mn}\\p{Cf}]");

  private TextTable() {}

  /** The lines of a table of values. */
  public static Seq<String> ofRows(Seq<String> names, Iterable<Tuple> rows) {
    return of(names, Vector.ofAll(rows).map(TextTable::cells));
  }

  /** The lines of a table of texts. */
  public static Seq<String> of(Seq<String> names, Seq<? extends Seq<String>> rows) {
    return beside(
        names.zipWithIndex((name, i) -> column(escaped(name), rows.map(row -> row.get(i)))), GAP);
  }

  /** Blocks of lines side by side, aligned at the top. */
  public static Seq<String> beside(Seq<? extends Seq<String>> blocks, String gap) {
    Seq<Integer> widths = blocks.map(TextTable::widest);
    return Vector.tabulate(
        blocks.map(Seq::size).max().getOrElse(0),
        line ->
            blocks
                .zipWith(
                    widths,
                    (block, width) -> padded(line < block.size() ? block.get(line) : "", width))
                .mkString(gap)
                .stripTrailing());
  }

  /** The cells of a row. */
  public static Seq<String> cells(Tuple row) {
    return Vector.tabulate(row.arity(), i -> cell(Value.at(row, i)));
  }

  /** A value as a cell. A text that could pass for NULL, or for another text, is quoted. */
  public static String cell(Value value) {
    return value instanceof Value.Text text && MISLEADING.matcher(text.value()).matches()
        ? "'" + escaped(text.value().replace("'", "''")) + "'"
        : value.toString();
  }

  /** A text with its control characters spelt out, so that it cannot command a terminal. */
  public static String escaped(String text) {
    return CONTROL
        .matcher(text.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t"))
        .replaceAll(found -> "\\\\x%02x".formatted((int) found.group().charAt(0)));
  }

  private static Seq<String> column(String name, Seq<String> cells) {
    int width = Math.max(1, widest(cells.prepend(name)));
    boolean numeric = cells.forAll(cell -> NUMBER.matcher(cell).matches());
    return Vector.of(name, "─".repeat(width))
        .appendAll(numeric ? cells.map(cell -> " ".repeat(width - width(cell)) + cell) : cells);
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(width - width(text));
  }

  private static int widest(Seq<String> lines) {
    return lines.foldLeft(0, (widest, line) -> Math.max(widest, width(line)));
  }

  /** The number of a terminal's columns that a text takes. */
  private static int width(String text) {
    if (text.chars().allMatch(c -> c < 0x300)) {
      return text.length();
    }
    return (int)
        (text.codePoints().count()
            + WIDE.matcher(text).results().count()
            - COMBINING.matcher(text).results().count());
  }
}
