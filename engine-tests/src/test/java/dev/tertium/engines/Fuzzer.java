package dev.tertium.engines;

import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;

/** Tries a property on random tables and queries, and shrinks the cases on which it fails. */
record Fuzzer(Engine engine, TextProperty property, Grammar grammar) {
  static final int QUERIES_FOR_EACH_SEED = 50;

  /** A query on some tables, and what came of it; or what came of filling the tables. */
  record Trial(Seq<SampleTable> tables, Option<Derivation> query, Outcome outcome) {
    @Override
    public String toString() {
      return tables
          .flatMap(table -> table.inserts().prepend(table.create()))
          .appendAll(query.toVector().flatMap(Fuzzer::texts))
          .mkString("", ";\n", ";\n" + outcome.kind() + " " + outcome.detail() + "\n");
    }
  }

  Fuzzer(Engine engine, TextProperty property) {
    this(engine, property, Grammar.read(engine, "tables.txt", "queries.txt", "expressions.txt"));
  }

  /** The trials of one seed: one for each query, and one for each row that is wrongly refused. */
  Seq<Trial> trials(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Seq<SampleTable> tables = Vector.of("t", "u").map(it -> SampleTable.draw(grammar, it, random));
    try (Comparison comparison = new Comparison(engine, tables)) {
      Seq<Trial> trials = fill(comparison, tables).map(it -> new Trial(tables, Option.none(), it));
      for (int i = 0; i < QUERIES_FOR_EACH_SEED; i++) {
        Derivation drawn = grammar.draw("query", random);
        Derivation query = property == TextProperty.PROVE ? grammar.change(drawn, random) : drawn;
        trials =
            trials.append(new Trial(tables, Option.of(query), property.check(comparison, query)));
      }
      return trials;
    }
  }

  /** A trial that fails in the same way, and from which nothing more can go. */
  Trial shrink(Trial trial) {
    if (trial.query().isEmpty()) {
      return trial;
    }
    Predicate<Outcome> fails = outcome -> outcome.kind() == trial.outcome().kind();
    Derivation query =
        on(
            trial.tables(),
            tables ->
                smallest(
                    trial.query().get(),
                    grammar::shrink,
                    smaller -> fails.test(property.check(tables, smaller))));
    Function<Seq<SampleTable>, Outcome> outcome =
        tables -> on(tables, filled -> property.check(filled, query));
    Seq<SampleTable> tables =
        smallest(
            trial.tables(),
            all -> shrink(all, texts(query).mkString(" ")),
            smaller -> fails.test(outcome.apply(smaller)));
    return new Trial(tables, Option.of(query), outcome.apply(tables));
  }

  private static Iterator<Seq<SampleTable>> shrink(Seq<SampleTable> tables, String query) {
    Seq<Seq<SampleTable>> fewer =
        tables.filter(it -> !query.matches("(?s).*\\b" + it.name() + "\\b.*")).map(tables::remove);
    return fewer
        .appendAll(tables.flatMap(it -> it.shrink(query).map(less -> tables.replace(it, less))))
        .iterator();
  }

  private static <T> T smallest(T start, Function<T, Iterator<T>> shrink, Predicate<T> fails) {
    return shrink.apply(start).find(fails).map(it -> smallest(it, shrink, fails)).getOrElse(start);
  }

  private <R> R on(Seq<SampleTable> tables, Function<Comparison, R> action) {
    try (Comparison comparison = new Comparison(engine, tables)) {
      fill(comparison, tables);
      return action.apply(comparison);
    }
  }

  /** Fills the tables and gives the faults. Only RUN needs rows that Tertium can hold. */
  private Seq<Outcome> fill(Comparison comparison, Seq<SampleTable> tables) {
    Seq<String> inserts = tables.flatMap(SampleTable::inserts);
    if (property == TextProperty.RUN) {
      return inserts.map(comparison::change).filter(outcome -> outcome.kind().isFault());
    }
    inserts.forEach(comparison::insertOnEngine);
    return Vector.empty();
  }

  private static Seq<String> texts(Derivation query) {
    return Vector.of(query.text(), query.changedText()).distinct();
  }
}
