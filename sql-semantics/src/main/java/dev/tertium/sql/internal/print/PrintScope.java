package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Spelling;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.Locale;

/**
 * What is known where a node is printed.
 *
 * @param tables how to write each column of each table of Γ
 * @param taken the aliases in sight, in lower case, which an inner table must not hide
 * @param working the printed name and columns of each enclosing recursion
 */
record PrintScope(
    Printing printing, Seq<Seq<Phrase>> tables, Set<String> taken, Map<String, Rounds> working) {
  /** The common table expression of a recursion. */
  record Rounds(String name, Seq<String> columns) {}

  /** PostgreSQL cuts names after 63 bytes. */
  private static final int LONGEST = 60;

  static PrintScope of(Printing printing) {
    return new PrintScope(printing, Vector.empty(), HashSet.empty(), HashMap.empty());
  }

  Spelling spelling() {
    return printing.spelling();
  }

  PrintScope inside(Seq<Seq<Phrase>> inner) {
    return new PrintScope(printing, inner.appendAll(tables), taken, working);
  }

  PrintScope taking(Set<String> aliases) {
    return new PrintScope(printing, tables, taken.addAll(aliases), working);
  }

  PrintScope within(String recursion, Rounds rounds) {
    return new PrintScope(printing, tables, taken, working.put(recursion, rounds));
  }

  /** An alias like the one wanted, which hides no other. */
  String fresh(String wanted) {
    return unlike(taken, wanted, "q");
  }

  Seq<Phrase> columns(String alias, Seq<String> names) {
    return names.map(
        name ->
            new Phrase(spelling().name(alias) + "." + spelling().name(name), Phrase.Level.COLUMN));
  }

  Phrase of(Term term) {
    return term.accept(new TermPhrases(this));
  }

  Phrase of(Condition condition) {
    return condition.accept(new ConditionPhrases(this));
  }

  SelectText of(Query query) {
    return query.accept(new QueryPhrases(this));
  }

  String subquery(Query query) {
    return Lines.parenthesised(of(query).text(spelling()));
  }

  /** Names like the given ones, by which columns can be told apart. */
  static Seq<String> distinct(Seq<String> names) {
    return names.foldLeft(
        Vector.empty(),
        (chosen, name) ->
            chosen.append(
                unlike(chosen.map(PrintScope::key).toSet(), name, "c" + (chosen.size() + 1))));
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static String unlike(Set<String> others, String wanted, String fallback) {
    boolean usable =
        !wanted.isEmpty() && wanted.length() < LONGEST && Character.isLetter(wanted.charAt(0));
    String stem = usable ? wanted : fallback;
    String name = stem;
    for (int number = 2; others.contains(key(name)); number++) {
      name = stem + number;
    }
    return name;
  }
}
