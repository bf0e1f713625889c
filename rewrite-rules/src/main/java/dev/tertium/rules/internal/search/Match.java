package dev.tertium.rules.internal.search;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.rules.internal.kernel.Enclosure;
import dev.tertium.rules.internal.kernel.Instance;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.Scoping;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.TreeMap;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * A match in the making. Tables of the query that it has entered are open (see {@link Scoping}).
 *
 * @param waiting the goals that need more to be known
 */
record Match(
    Map<String, Found> tables,
    Map<String, Meaning> functions,
    Seq<Tuple2<Stage, Goal>> waiting,
    Option<Enclosure> enclosure) {
  static final Match EMPTY =
      new Match(HashMap.empty(), HashMap.empty(), Vector.empty(), Option.none());

  /** The order in which waiting goals are taken up, once the rigid parts have matched. */
  enum Stage {
    COLUMNS,
    FUNCTIONS,
    ENCLOSURE
  }

  /**
   * The FROM items for which a table of the rule stands, with its filter and the columns known so
   * far, over the open tables {@code ids}.
   */
  record Found(
      Seq<Integer> ids, Seq<Binding> from, Seq<Condition> where, Map<Integer, Seq<Term>> columns) {
    Seq<Term> attributes() {
      return from.zipWith(ids, Binding::attributes).flatMap(terms -> terms);
    }

    Found withColumn(int column, Seq<Term> terms) {
      return new Found(ids, from, where, columns.put(column, terms));
    }

    Found filter(Condition condition) {
      return new Found(ids, from, where.append(condition), columns);
    }

    Meaning meaning() {
      Rewriter close = Scoping.closing(ids);
      Seq<Term> terms =
          close.terms(Vector.range(0, columns.size()).flatMap(i -> columns.get(i).get()), 0);
      return new Meaning.Rows(Selects.of(terms, from, close.condition(Condition.all(where), 0)));
    }
  }

  Match with(String table, Found found) {
    return new Match(tables.put(table, found), functions, waiting, enclosure);
  }

  Match with(Symbol symbol, Meaning meaning) {
    return new Match(tables, functions.put(symbol.label(), meaning), waiting, enclosure);
  }

  Match within(Enclosure found) {
    return new Match(tables, functions, waiting, Option.of(found));
  }

  Match later(Stage stage, Goal goal) {
    return new Match(tables, functions, waiting.append(new Tuple2<>(stage, goal)), enclosure);
  }

  /** The matches that meet all waiting goals too. */
  Seq<Match> completed() {
    for (Tuple2<Stage, Goal> next : waiting.minBy((a, b) -> a._1.compareTo(b._1))) {
      return next._2
          .meet(new Match(tables, functions, waiting.remove(next), enclosure))
          .flatMap(Match::completed);
    }
    return Vector.of(this);
  }

  Instance instance() {
    return new Instance(TreeMap.ofEntries(functions.merge(tables.mapValues(Found::meaning))));
  }
}
