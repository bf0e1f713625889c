package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.internal.parse.SqlLexer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts what SQL's binder says of a subscript in the terms of the algebra. */
record AlgebraWording(Program program) {
  private static final Pattern NO_COLUMN = Pattern.compile("no column (\".*?\")( in .*)?");
  private static final Pattern NO_QUALIFIER = Pattern.compile("no table (\".*\") in FROM");

  Diagnostic of(Diagnostic sql) {
    Matcher column = NO_COLUMN.matcher(sql.message());
    if (column.matches()
        && program.tokens().exists(token -> token.getText().equals(column.group(1)))) {
      return sql.hinting(
          "double quotes make a name; for a text, write "
              + column.group(1).replace("'", "''").replace('"', '\''));
    }
    if (program.tokens().exists(token -> token.getType() == SqlLexer.SELECT)) {
      return sql;
    }
    Matcher qualifier = NO_QUALIFIER.matcher(sql.message());
    if (qualifier.matches()) {
      return saying(sql, "no column of the operand comes from a relation " + qualifier.group(1))
          .hinting(
              sql.hint()
                  .getOrElse(
                      "a relation has the name that ρ gave it, and a computed column has none"));
    }
    if (sql.message().matches("(?i).*aggregate.* not allowed.*")) {
      return saying(sql, "an aggregate needs γ")
          .hinting("write γ a; count(*) → n (R), and use n outside it");
    }
    return saying(
        sql,
        sql.message()
            .replaceFirst("^no table ", "no relation ")
            .replace("GROUP BY", "the keys of γ"));
  }

  private static Diagnostic saying(Diagnostic old, String message) {
    return new Diagnostic(old.kind(), message, old.span(), old.hint());
  }
}
