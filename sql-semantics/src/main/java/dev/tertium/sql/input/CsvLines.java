package dev.tertium.sql.input;

import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;

/**
 * A CSV file cut into fields, by the separator that makes the best table of it.
 *
 * @param title the lines above the header
 * @param table the header and what follows it, without blank lines unless there is only one column
 */
record CsvLines(char separator, Seq<Seq<Option<String>>> title, Seq<Seq<Option<String>>> table) {
  /** Of two that fit equally well, the first wins, since it is the rarer within a field. */
  private static final Seq<Character> SEPARATORS = Vector.of('\t', ';', ',', '|');

  /** Excel's way to name the separator. */
  private static final Pattern DECLARATION = Pattern.compile("\"?sep=(.)\"?\\R");

  private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.,]+");

  /** The separator is chosen on so many lines. */
  private static final int SAMPLE = 200;

  private static final int LONGEST_TITLE = 10;

  /** Less than a field takes while it is loaded, so that a hopeless file is given up at once. */
  private static final int BYTES_A_FIELD = 150;

  private static final Comparator<CsvLines> BEST_FIRST =
      Comparator.comparing(CsvLines::unevenRows).thenComparing(lines -> lines.title.size());

  static CsvLines of(Source file) {
    Matcher declared = DECLARATION.matcher(file.text());
    boolean declares = declared.lookingAt();
    String text = file.text().substring(declares ? declared.end() : 0);
    char separator = declares ? declared.group(1).charAt(0) : likeliest(text);
    long fields = text.chars().filter(c -> c == separator || c == '\n').count();
    if (fields > Runtime.getRuntime().maxMemory() / BYTES_A_FIELD) {
      throw new OutOfMemoryError(file.name() + " cannot fit");
    }
    CsvLines lines =
        split(text, separator, Long.MAX_VALUE)
            .getOrElseThrow(cause -> new BadInput(file.name() + " is not CSV", cause));
    if (lines.table.isEmpty()) {
      throw new BadInput(
          file.name() + " has no header", "it is empty, and its first line must name every column");
    }
    return lines;
  }

  /** Whether every field of a file is in quotes, which leaves no way to write NULL. */
  boolean quotesAll(Source file) {
    boolean quoted = false;
    for (int i = 0; i < file.text().length(); i++) {
      char c = file.text().charAt(i);
      quoted ^= c == '"';
      if (!quoted && c != '"' && c != separator && !Character.isWhitespace(c)) {
        return false;
      }
    }
    return table.forAll(row -> row.forAll(Option::isDefined));
  }

  /** Whether a row has nothing, not even an empty text. */
  static boolean isEmpty(Seq<Option<String>> row) {
    return row.forAll(Option::isEmpty);
  }

  private static char likeliest(String text) {
    return SEPARATORS
        .flatMap(separator -> split(text, separator, SAMPLE).toOption())
        .filter(lines -> lines.width() > 1)
        .minBy(BEST_FIRST)
        .fold(() -> ',', CsvLines::separator);
  }

  private int width() {
    return table.headOption().fold(() -> 0, Seq::size);
  }

  private int unevenRows() {
    return table.count(row -> row.size() != width());
  }

  private static Either<String, CsvLines> split(String text, char separator, long most) {
    try (CSVParser parser = format(separator).parse(new StringReader(text))) {
      Seq<Seq<Option<String>>> lines =
          Vector.ofAll(parser.stream().limit(most).map(CsvLines::fields))
              .dropWhile(CsvLines::isEmpty);
      int header = header(lines);
      Seq<Seq<Option<String>>> table = lines.drop(header);
      // In a table of one column, a blank line is a NULL.
      return Either.right(
          new CsvLines(
              separator,
              lines.take(header),
              table.filter(row -> table.head().size() == 1 || !isBlank(row))));
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      return Either.left(String.valueOf(e.getMessage()).replaceFirst("^[\\w.]+: ", ""));
    }
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setQuoteMode(QuoteMode.ALL_NON_NULL)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static Seq<Option<String>> fields(CSVRecord line) {
    return Vector.of(line.values()).map(Option::of);
  }

  private static boolean isBlank(Seq<Option<String>> row) {
    return row.size() == 1 && isEmpty(row);
  }

  /**
   * The first line that fills as many columns as any, if it holds no number and rows of its width
   * follow; else the first line. The first column is not counted, as an index may have no name.
   */
  private static int header(Seq<Seq<Option<String>>> lines) {
    Seq<Integer> filled = lines.take(LONGEST_TITLE).map(row -> row.tail().count(Option::isDefined));
    int fullest = filled.indexOf(filled.max().getOrElse(0));
    if (fullest <= 0) {
      return 0;
    }
    Seq<Option<String>> names = lines.get(fullest);
    Seq<Seq<Option<String>>> below = lines.drop(fullest + 1).take(SAMPLE).reject(CsvLines::isBlank);
    return !below.isEmpty()
            && below.forAll(row -> row.size() == names.size())
            && !names.flatMap(name -> name).exists(name -> NUMBER.matcher(name).matches())
        ? fullest
        : 0;
  }
}
