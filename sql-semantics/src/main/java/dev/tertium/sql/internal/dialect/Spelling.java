package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.macro.Macro;
import dev.tertium.sql.internal.parse.Keywords;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Locale;
import java.util.regex.Pattern;

/** How a dialect writes names, constants, types and functions. This class writes PostgreSQL's. */
public class Spelling {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  /** A form of SQL that not every engine has, or a habit that the printer must reckon with. */
  public enum Form {
    /** Types are never converted unasked, except to wider ones, so the text must state them. */
    STATED_TYPES,
    /** Operands of one operator are widened to one type. */
    IMPLICIT_WIDENING,
    /** NULL is larger than any constant. */
    NULL_IS_GREATEST,
    NULLS_FIRST_AND_LAST,
    FULL_JOIN,
    VALUES_AS_TABLE,
    OFFSET_ALONE,
    /** An operand of UNION may stand in parentheses. */
    NESTED_SET_OPERANDS,
    /** HAVING may test any expression of the keys, and by itself makes one group of all rows. */
    STANDARD_HAVING,
    /** HAVING sees no ungrouped column, not even within a key. */
    HAVING_ON_COLUMNS_ONLY,
    IS_DISTINCT_FROM,
    /** COUNT takes several arguments. */
    COUNT_OF_SEVERAL,
    /** GROUP_CONCAT names its separator. */
    SEPARATOR,
    /** In LIKE, the backslash escapes unless another character is named. */
    BACKSLASH_IN_LIKE,
    DATE_LITERALS,
    /** Foreign keys are added by ALTER TABLE, and checked as rows come. */
    ADDED_FOREIGN_KEYS
  }

  /** The name that marks the {@linkplain Macro macros} which are in this SQL. */
  public String engine() {
    return "postgres";
  }

  public boolean has(Form form) {
    return form != Form.HAVING_ON_COLUMNS_ONLY
        && form != Form.COUNT_OF_SEVERAL
        && form != Form.SEPARATOR;
  }

  /** A name, in quotes unless the engine reads it rightly without. */
  public final String name(String name) {
    if (name.contains(TableDefinition.QUALIFIER)) {
      return name(name.substring(0, name.indexOf(TableDefinition.QUALIFIER)))
          + "."
          + name(TableDefinition.unqualified(name));
    }
    String lower = name.toLowerCase(Locale.ROOT);
    return WORD.matcher(name).matches()
            && !Keywords.EVERYWHERE.contains(lower)
            && isBare(name, lower)
        ? name
        : quote() + name.replace(quote(), quote() + quote()) + quote();
  }

  /** A value where the type is known, as in the rows of an INSERT. */
  public String literal(Value value) {
    if (value.isNull()) {
      return "NULL";
    }
    return switch (value.type()) {
      case BOOLEAN -> value.toString().toUpperCase(Locale.ROOT);
      case UNKNOWN, INTEGER, DECIMAL -> value.toString();
      case FLOAT ->
          Infinities.has(value) ? "'" + value + "'" : Double.toString(((Value.Real) value).value());
      case TEXT, DATE, TIMESTAMP, INTERVAL -> "'" + value.toString().replace("'", "''") + "'";
    };
  }

  /** The type of a column. */
  public String type(Domain domain) {
    String size =
        domain
            .size()
            .map(n -> "(" + n + domain.scale().map(s -> ", " + s).getOrElse("") + ")")
            .getOrElse("");
    int bits = domain.size().getOrElse(Long.SIZE);
    return switch (domain.type()) {
      case UNKNOWN -> "TEXT";
      case BOOLEAN, DATE, TIMESTAMP, INTERVAL -> domain.type().name();
      case INTEGER -> bits <= Short.SIZE ? "SMALLINT" : bits <= Integer.SIZE ? "INTEGER" : "BIGINT";
      case DECIMAL -> "NUMERIC" + size;
      case FLOAT -> "DOUBLE PRECISION";
      case TEXT -> size.isEmpty() ? "TEXT" : "VARCHAR" + size;
    };
  }

  /** The widest type that CAST can name for some values. */
  public final String type(SqlType type) {
    return type(Domain.of(type));
  }

  /** The {@linkplain Definition#sql SQL} of a function, for a result of this type. */
  public String function(Builtin function, SqlType result) {
    return function.definition().sql();
  }

  /** Some INSERTs whose rows refer to each other, so that foreign keys hold only after all. */
  public Seq<String> atOnce(Seq<String> inserts) {
    Seq<String> earlier =
        inserts.init().zipWithIndex((insert, i) -> "part" + (i + 1) + " AS (" + insert + ")");
    return earlier.isEmpty()
        ? inserts
        : Vector.of(earlier.mkString("WITH ", ", ", " ") + inserts.last());
  }

  /**
   * A script of INSERTs, made to load rows that break a key which the engine may leave unchecked.
   */
  public String unchecked(String inserts) {
    return "BEGIN;\nSET CONSTRAINTS ALL DEFERRED;\n" + inserts;
  }

  /** A time zone in which to seek a difference that UTC hides, and the statement that sets it. */
  public Tuple2<String, String> otherZone() {
    return new Tuple2<>("America/New_York", "SET TIME ZONE 'America/New_York';\n");
  }

  /** Whether a word that the standard does not reserve may stand without quotes. */
  protected boolean isBare(String word, String lowerCase) {
    return word.equals(lowerCase);
  }

  protected String quote() {
    return "\"";
  }

  /** The SQL of functions in an engine that compares by collations and converts by itself. */
  protected static Map<Builtin, String> weaklyTyped() {
    return Builtin.all()
        .filter(it -> it.definition().is(Definition.Property.COLLATION_KEY))
        .appendAll(Vector.of(Conversion.BOOLEAN_TO_INTEGER, Conversion.TO_DECIMAL))
        .toMap(it -> it, it -> "$1")
        .put(Conversion.NUMBER_PREFIX, "CAST($1 AS DOUBLE)")
        .put(Arithmetic.SIGN, "sign($1)")
        .put(TextFunction.SUBSTRING, "substr($1, $2, $3)")
        .put(TextFunction.POSITION, "instr($1, $2)");
  }
}
