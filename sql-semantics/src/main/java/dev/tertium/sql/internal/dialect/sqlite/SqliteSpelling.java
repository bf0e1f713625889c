package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.parse.Keywords;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;

/** How SQLite writes names, types and functions. */
final class SqliteSpelling extends Spelling {
  private static final Map<Builtin, String> FUNCTIONS =
      weaklyTyped()
          .put(Arithmetic.TRUNCATE, "trunc($1)")
          .put(Arithmetic.GREATEST, "max($*)")
          .put(Arithmetic.LEAST, "min($*)");

  @Override
  public String unchecked(String inserts) {
    // The first has no effect within a transaction, and the second none outside.
    return "PRAGMA foreign_keys = OFF;\nPRAGMA defer_foreign_keys = ON;\n" + inserts;
  }

  @Override
  public String engine() {
    return "sqlite";
  }

  @Override
  public boolean has(Form form) {
    return form == Form.NULLS_FIRST_AND_LAST
        || form == Form.FULL_JOIN
        || form == Form.IS_DISTINCT_FROM;
  }

  @Override
  public String type(Domain domain) {
    return domain.type() == SqlType.UNKNOWN
        ? "BLOB"
        : super.type(domain).replace("BIGINT", "INTEGER");
  }

  @Override
  public String function(Builtin function, SqlType result) {
    return function == Arithmetic.REMAINDER && result == SqlType.FLOAT
        ? "mod($1, $2)"
        : FUNCTIONS.getOrElse(function, function.definition().sql());
  }

  @Override
  public Seq<String> atOnce(Seq<String> inserts) {
    return inserts;
  }

  @Override
  protected boolean isBare(String word, String lowerCase) {
    return !Keywords.OUTSIDE_POSTGRES.contains(lowerCase);
  }
}
