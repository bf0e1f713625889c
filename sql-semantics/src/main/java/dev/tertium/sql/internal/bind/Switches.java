package dev.tertium.sql.internal.bind;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.internal.parse.Lexis;
import dev.tertium.sql.schema.Collation;
import java.util.Locale;

/**
 * A dialect as data: each way in which the engines read the same text differently.
 *
 * @param text how texts are compared
 * @param ascendingNulls where an ascending ORDER BY puts NULLs
 * @param orderedFrame the frame of a window that has an ORDER BY and no frame of its own
 */
public record Switches(
    Lexis lexis,
    Naming naming,
    Coercion coercion,
    Division division,
    ZeroDivisor zeroDivisor,
    Collation text,
    SortKey.NullOrder ascendingNulls,
    Grouping grouping,
    Aliases aliases,
    Frame orderedFrame,
    SetPrecedence setPrecedence,
    AmbiguousStar ambiguousStar,
    SharedColumns sharedColumns,
    BareHaving bareHaving,
    Comma comma) {

  /** How a name that is written matches one that was declared. */
  public enum Naming {
    /** Exactly, once unquoted names are put in lower case. */
    FOLD_UNQUOTED,
    IGNORE_CASE;

    /** The name that a word without quotes stands for. */
    public String unquoted(String word) {
      return this == FOLD_UNQUOTED ? word.toLowerCase(Locale.ROOT) : word;
    }
  }

  /** What becomes of an operand of another type. */
  public enum Coercion {
    /** Numbers widen; a condition that is not a boolean is unknown; all else is an error. */
    NONE,
    /** Numbers and dates widen, and a quoted literal takes the type that is needed. */
    STANDARD,
    /** Anything becomes anything; booleans are numbers. */
    LENIENT,
    /** Values keep their own types; booleans are numbers. */
    DYNAMIC
  }

  /** What {@code /} does to two integers. */
  public enum Division {
    TRUNCATES,
    /** Four more places than the dividend has are shown, and some more are carried. */
    DECIMAL
  }

  /** What dividing by zero gives. */
  public enum ZeroDivisor {
    ERROR,
    NULL
  }

  /** Whether a column may be neither grouped nor aggregated. */
  public enum Grouping {
    STRICT,
    LOOSE
  }

  /** Where the names of the SELECT clause are seen, besides whole keys of GROUP and ORDER BY. */
  public enum Aliases {
    NOWHERE,
    /** In GROUP BY, HAVING, windows and ORDER BY; in HAVING they hide ungrouped columns. */
    AFTER_WHERE,
    /** In WHERE too, but only where no column has the name. */
    EVERYWHERE
  }

  /** How a chain of set operators is bracketed. */
  public enum SetPrecedence {
    INTERSECT_FIRST,
    LEFT_TO_RIGHT
  }

  /** Whether a star may stand for a table with two columns of one name, outside EXISTS. */
  public enum AmbiguousStar {
    ALLOWED,
    REJECTED
  }

  /** Where a star has the columns that the two sides of USING or NATURAL share. */
  public enum SharedColumns {
    /** First, in the order of USING. */
    AS_LISTED,
    /** First, in the order of the left table; but a RIGHT JOIN is a LEFT JOIN turned around. */
    AS_DECLARED,
    /** Where the left table has them. */
    IN_PLACE
  }

  /** Whether HAVING may stand without GROUP BY and without an aggregate among the items. */
  public enum BareHaving {
    ALLOWED,
    REJECTED
  }

  /** How a comma in FROM is bracketed among joins. */
  public enum Comma {
    AFTER_JOINS,
    LEFT_TO_RIGHT
  }

  public static Switches of(Dialect dialect) {
    return switch (dialect) {
      case POSTGRES ->
          new Switches(
              Lexis.STANDARD,
              Naming.FOLD_UNQUOTED,
              Coercion.STANDARD,
              Division.TRUNCATES,
              ZeroDivisor.ERROR,
              Collation.BINARY,
              SortKey.NullOrder.LAST,
              Grouping.STRICT,
              Aliases.NOWHERE,
              Frame.RUNNING,
              SetPrecedence.INTERSECT_FIRST,
              AmbiguousStar.ALLOWED,
              SharedColumns.AS_LISTED,
              BareHaving.ALLOWED,
              Comma.AFTER_JOINS);
      case MYSQL ->
          new Switches(
              Lexis.MYSQL,
              Naming.IGNORE_CASE,
              Coercion.LENIENT,
              Division.DECIMAL,
              ZeroDivisor.NULL,
              Collation.CASELESS,
              SortKey.NullOrder.FIRST,
              Grouping.LOOSE,
              Aliases.AFTER_WHERE,
              Frame.RUNNING,
              SetPrecedence.INTERSECT_FIRST,
              AmbiguousStar.ALLOWED,
              SharedColumns.AS_DECLARED,
              BareHaving.ALLOWED,
              Comma.AFTER_JOINS);
      case SQLITE ->
          new Switches(
              Lexis.SQLITE,
              Naming.IGNORE_CASE,
              Coercion.DYNAMIC,
              Division.TRUNCATES,
              ZeroDivisor.NULL,
              Collation.BINARY,
              SortKey.NullOrder.FIRST,
              Grouping.LOOSE,
              Aliases.EVERYWHERE,
              Frame.RUNNING,
              SetPrecedence.LEFT_TO_RIGHT,
              AmbiguousStar.ALLOWED,
              SharedColumns.IN_PLACE,
              BareHaving.ALLOWED,
              Comma.LEFT_TO_RIGHT);
      case SIMPLE ->
          new Switches(
              Lexis.STANDARD,
              Naming.IGNORE_CASE,
              Coercion.NONE,
              Division.TRUNCATES,
              ZeroDivisor.NULL,
              Collation.BINARY,
              SortKey.NullOrder.FIRST,
              Grouping.STRICT,
              Aliases.NOWHERE,
              Frame.WHOLE,
              SetPrecedence.INTERSECT_FIRST,
              AmbiguousStar.REJECTED,
              SharedColumns.AS_LISTED,
              BareHaving.REJECTED,
              Comma.AFTER_JOINS);
    };
  }

  boolean isStandard() {
    return coercion == Coercion.STANDARD;
  }

  boolean isLenient() {
    return coercion == Coercion.LENIENT;
  }

  boolean isDynamic() {
    return coercion == Coercion.DYNAMIC;
  }

  boolean booleansAreNumbers() {
    return coercion == Coercion.LENIENT || coercion == Coercion.DYNAMIC;
  }
}
