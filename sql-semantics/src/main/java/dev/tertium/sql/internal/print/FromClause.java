package dev.tertium.sql.internal.print;

import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;

/**
 * The text after FROM.
 *
 * @param columns how to write each column of each of its tables
 * @param aliases the aliases that it declares, in lower case
 * @param isJoin whether it needs parentheses on the right of a JOIN
 */
record FromClause(String text, Seq<Seq<Phrase>> columns, Set<String> aliases, boolean isJoin) {
  static final FromClause NONE = new FromClause("", Vector.empty(), HashSet.empty(), false);

  /** One table under an alias. */
  static FromClause of(String text, String alias, Seq<Phrase> columns) {
    return new FromClause(text, Vector.of(columns), HashSet.of(PrintScope.key(alias)), false);
  }

  /** The tables of both, with some text between them. */
  FromClause join(String operator, FromClause right) {
    String operand = right.isJoin ? "(" + Lines.indented(right.text) + ")" : right.text;
    return new FromClause(
        text.isEmpty() ? right.text : text + operator + operand,
        columns.appendAll(right.columns),
        aliases.addAll(right.aliases),
        !text.isEmpty() || right.isJoin);
  }

  FromClause on(Seq<Phrase> conjuncts) {
    String clause = conjuncts.isEmpty() ? " ON TRUE" : SelectText.conjunction(" ON ", conjuncts);
    return new FromClause(text + clause, columns, aliases, isJoin);
  }

  /** The same text as one table of the core, which has these columns. */
  FromClause asTable(Seq<Phrase> all) {
    return new FromClause(text, Vector.of(all), aliases, isJoin);
  }

  FromClause asTable() {
    return asTable(columns.flatMap(each -> each));
  }
}
