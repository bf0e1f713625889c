package dev.tertium.sql.internal.print;

import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.util.Locale;
import java.util.regex.Pattern;

/** How an engine writes names, constants and types. */
public enum Spelling {
  POSTGRES,
  MYSQL,
  SQLITE;

  private static final Pattern WORD = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  /** A name, in quotes unless the engine reads it rightly without. */
  public String name(String name) {
    if (name.contains(TableDefinition.QUALIFIER)) {
      return name(name.substring(0, name.indexOf(TableDefinition.QUALIFIER)))
          + "."
          + name(TableDefinition.unqualified(name));
    }
    String lower = name.toLowerCase(Locale.ROOT);
    boolean bare =
        isWord(name)
            && !Keywords.isReserved(lower, this)
            && (this != POSTGRES || name.equals(lower));
    String quote = this == MYSQL ? "`" : "\"";
    return bare ? name : quote + name.replace(quote, quote + quote) + quote;
  }

  /** A value where the type is known, as in the rows of an INSERT. */
  public String literal(Value value) {
    if (value.isNull()) {
      return "NULL";
    }
    return switch (value.type()) {
      case BOOLEAN -> value.toString().toUpperCase(Locale.ROOT);
      case UNKNOWN, INTEGER, DECIMAL -> value.toString();
      case FLOAT -> {
        String digits = Double.toString(((Value.Real) value).value());
        yield this == MYSQL && !digits.contains("E") ? digits + "E0" : digits;
      }
      case TEXT, DATE, TIMESTAMP, INTERVAL -> {
        String text = value.toString().replace("'", "''");
        yield "'" + (this == MYSQL ? text.replace("\\", "\\\\") : text) + "'";
      }
    };
  }

  /** Whether the engine converts between types by itself, and allows a loose GROUP BY. */
  boolean isLenient() {
    return this != POSTGRES;
  }

  /** The type of a column. */
  String type(Domain domain) {
    String size =
        domain
            .size()
            .map(n -> "(" + n + domain.scale().map(s -> ", " + s).getOrElse("") + ")")
            .getOrElse("");
    int bits = domain.size().getOrElse(Long.SIZE);
    return switch (domain.type()) {
      case UNKNOWN -> this == SQLITE ? "BLOB" : "TEXT";
      case BOOLEAN, DATE, INTERVAL -> domain.type().name();
      case INTEGER -> bits <= 16 ? "SMALLINT" : bits <= 32 || this == SQLITE ? "INTEGER" : "BIGINT";
      case DECIMAL -> "NUMERIC" + (size.isEmpty() && this == MYSQL ? "(35, 10)" : size);
      case FLOAT -> "DOUBLE PRECISION";
      case TEXT -> size.isEmpty() ? (this == MYSQL ? "VARCHAR(255)" : "TEXT") : "VARCHAR" + size;
      case TIMESTAMP -> this == MYSQL ? "DATETIME" : "TIMESTAMP";
    };
  }

  /** The widest type that CAST can name for some values. */
  String type(SqlType type) {
    return type(Domain.of(type));
  }

  static boolean isWord(String name) {
    return WORD.matcher(name).matches();
  }
}
