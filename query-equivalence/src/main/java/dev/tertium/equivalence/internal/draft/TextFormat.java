package dev.tertium.equivalence.internal.draft;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Pattern;

/** What people keep in a column of texts, as its declaration or its use in a query shows. */
public enum TextFormat {
  DATE(SqlType.DATE),
  TIMESTAMP(SqlType.TIMESTAMP),
  NUMERAL(SqlType.DECIMAL);

  private static final Pattern WITH_TIME = Pattern.compile("(datetime|timestamp)\\b.*");

  private final SqlType type;

  TextFormat(SqlType type) {
    this.type = type;
  }

  /** The values that its texts stand for. */
  public Domain domain() {
    return Domain.of(type);
  }

  /** The value that a text of this format stands for; none if the text is written otherwise. */
  public Option<Value> read(Value text) {
    return Literals.parse(text.toString(), type).filter(value -> write(value).contains(text));
  }

  /** The text for the nearest value of this format, if there is one. */
  public Option<Value> write(Value value) {
    return PlainValues.fit(domain(), value).map(fitted -> Value.of(fitted.toString()));
  }

  /** The format of each column of texts that has one, by its table and its name. */
  static Map<Lineage.Source, TextFormat> in(Problem problem, Seq<TableDefinition> tables) {
    Seq<Lineage.Source> texts =
        tables
            .flatMap(Lineage.Source::columnsOf)
            .filter(
                it ->
                    it.column().type() == SqlType.TEXT
                        && it.column()
                            .domain()
                            .standIn()
                            .forAll(type -> type.name().equals("date")));
    Seq<Tuple2<String, TextFormat>> uses =
        texts.isEmpty()
            ? Vector.empty()
            : problem
                .queries()
                .flatMap(query -> Lineages.of(problem.schema()).collect(query, TextFormat::uses));
    return texts
        .flatMap(
            source ->
                declared(source, problem.schema())
                    .orElse(
                        () ->
                            uses.filter(use -> use._1.equals(source.toString()))
                                .map(Tuple2::_2)
                                .min())
                    .map(format -> new Tuple2<>(source, format)))
        .toMap(pair -> pair);
  }

  /** SQLite keeps texts in the columns that are declared as dates. */
  private static Option<TextFormat> declared(Lineage.Source source, Schema schema) {
    return source
        .table()
        .flatMap(Catalog.of(schema).tables()::get)
        .flatMap(
            table -> table.columns().find(column -> column.name().equals(source.column().name())))
        .map(column -> column.type().toLowerCase(Locale.ROOT))
        .flatMap(
            type ->
                WITH_TIME.matcher(type).matches()
                    ? Option.of(TIMESTAMP)
                    : Option.when(type.equals("date"), DATE));
  }

  /** The expressions that a node reads as a date or a number, or compares with a date. */
  private static Seq<Tuple2<String, TextFormat>> uses(Node node, Lineages context) {
    Seq<Term> operands =
        node instanceof Term.Apply call
            ? call.arguments()
            : node instanceof Condition.Holds test ? test.arguments() : Vector.empty();
    Option<TextFormat> format =
        node instanceof Term.Apply call
            ? Option.when(Builtin.is(call.function(), Property.READS_DATE), DATE)
                .orElse(Option.when(Builtin.is(call.function(), Property.READS_NUMBER), NUMERAL))
            : Vector.of(DATE, TIMESTAMP)
                .find(
                    it ->
                        operands.exists(
                            term ->
                                term instanceof Term.Constant constant
                                    && constant.value() instanceof Value.Text text
                                    && it.read(text).isDefined()));
    return format
        .toVector()
        .flatMap(
            it ->
                operands
                    .filter(term -> !(term instanceof Term.Constant))
                    .map(term -> new Tuple2<>(context.of(term).text(), it)));
  }
}
