package dev.tertium.sql.input;

import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Warning;
import dev.tertium.sql.value.SqlType;
import io.vavr.Lazy;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Tells from the fields of a CSV file what type each column has, and how its values are written.
 */
final class CsvColumns {
  /** Whether a column of texts was meant to have a type is judged on so many fields. */
  private static final int SAMPLE = 500;

  /** A number with a currency, a percent sign or a unit; or a date in a form that is not read. */
  private static final Pattern NEARLY_TYPED =
      Pattern.compile(
          "\\p{Sc} ?-?[\\d.,]+|-?[\\d.,]+( ?[\\p{Sc}%]| \\p{L}{1,4})"
              + "|\\d{1,2}([./-])\\d{1,2}\\2(\\d\\d){1,2}( \\d\\d?:.*)?");

  /** How the values of a column must look if it is to have a type. 007 is a text. */
  private static final Map<Domain, Pattern> LOOKS =
      LinkedHashMap.of(
          Domain.integer(Long.SIZE), Pattern.compile("-?(0|[1-9]\\d*)"),
          Domain.of(SqlType.DECIMAL), Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?"),
          Domain.of(SqlType.BOOLEAN), Pattern.compile("(?i)true|false"),
          Domain.of(SqlType.DATE), Pattern.compile("\\d{4}-\\d\\d-\\d\\d"),
          Domain.of(SqlType.TIMESTAMP), Pattern.compile("\\d{4}-\\d\\d-\\d\\d[ T].+"));

  private final CsvLayout layout;
  private final Consumer<Warning> warnings;

  /**
   * The fields of each column that are not NULL, and the narrowest domain that holds them as they
   * are.
   */
  private final Seq<Seq<String>> columns;

  private final Seq<Lazy<Domain>> asWritten;

  CsvColumns(CsvLayout layout, Consumer<Warning> warnings) {
    this.layout = layout;
    this.warnings = warnings;
    this.columns =
        Vector.tabulate(
            layout.header().size(),
            i ->
                layout
                    .typedFields(i)
                    .iterator()
                    .filter(Option::isDefined)
                    .map(Option::get)
                    .toVector());
    this.asWritten = columns.map(fields -> Lazy.of(() -> narrowest(fields)));
  }

  /** The narrowest domain that holds a column, once its fields are written as SQL writes them. */
  Domain domain(int column) {
    Seq<String> fields = columns.get(column);
    Seq<String> rewritten = fields.map(rewriting(column));
    Domain domain = rewritten.equals(fields) ? asWritten.get(column).get() : narrowest(rewritten);
    if (domain.type() == SqlType.TEXT) {
      warnIfNearlyTyped(column, fields);
    } else if (layout.separator() == ',') {
      // Among commas, "1,5" may as well be a list.
      for (int row : fields.indexWhereOption(field -> field.contains(","))) {
        warn(
            "'%s' in %s is read as the number %s"
                .formatted(fields.get(row), place(column), rewritten.get(row)));
      }
    }
    return domain;
  }

  /** Writes the fields of a column as SQL does, if they are numbers or dates of one form. */
  UnaryOperator<String> rewriting(int column) {
    Seq<String> fields = columns.get(column);
    // Decimal commas go with semicolons, and a point may then group thousands.
    boolean pointsMayGroup = layout.separator() == ';' && fields.exists(it -> it.contains("."));
    if (!pointsMayGroup && asWritten.get(column).get().type() != SqlType.TEXT) {
      return UnaryOperator.identity();
    }
    Map<String, UnaryOperator<String>> forms = LocalForms.fitting(fields);
    return fields
        .find(field -> forms.values().map(form -> form.apply(field)).distinct().size() > 1)
        .fold(
            () -> forms.values().getOrElse(UnaryOperator.identity()),
            disputed ->
                asInOtherColumns(forms).getOrElseThrow(() -> ambiguous(disputed, column, forms)));
  }

  /** The one among some forms that alone fits another column. */
  private Option<UnaryOperator<String>> asInOtherColumns(Map<String, UnaryOperator<String>> forms) {
    return Vector.range(0, layout.header().size())
        .map(other -> LocalForms.fitting(columns.get(other)).keySet())
        .filter(fitting -> fitting.size() == 1)
        .flatMap(only -> forms.get(only.head()))
        .distinct()
        .singleOption();
  }

  private BadInput ambiguous(String field, int column, Map<String, ?> forms) {
    return new BadInput(
        "'%s' in %s is ambiguous: it may have %s"
            .formatted(field, place(column), forms.keySet().mkString(" or ")),
        "write numbers as 1234.5 and dates as 2020-01-31, or create the table with this column as TEXT");
  }

  private void warnIfNearlyTyped(int column, Seq<String> fields) {
    Seq<String> sample = fields.take(SAMPLE);
    int typed = sample.count(it -> LocalForms.fitsAny(it) || NEARLY_TYPED.matcher(it).matches());
    if (2 * typed > sample.size()) {
      String odd = fields.find(field -> !LocalForms.fitsAny(field)).getOrElse(fields.last());
      warn(
          "%s is read as text, since '%s' is no plain number or date like the rest"
              .formatted(place(column), odd));
    }
  }

  private void warn(String message) {
    warnings.accept(Warning.of(message));
  }

  private String place(int column) {
    return "the column " + layout.header().get(column) + " of " + layout.origin();
  }

  private static Domain narrowest(Seq<String> fields) {
    return LOOKS
        .find(
            look ->
                !fields.isEmpty()
                    && fields.forAll(
                        field ->
                            look._2.matcher(field).matches() && look._1.read(field).isDefined()))
        .fold(() -> Domain.of(SqlType.TEXT), look -> look._1);
  }
}
