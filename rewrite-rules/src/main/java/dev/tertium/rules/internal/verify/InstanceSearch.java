package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.Refuter;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.language.Symbol;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.control.Option;
import java.util.Random;

/** Gives instances of a rule to the refuter, until it tells the sides of one apart. */
public final class InstanceSearch {
  /** The refuter's work on one instance: some dozens of databases. */
  private static final long WORK = 12_000;

  /** A larger counterexample is too dear to shrink again for each plainer instance. */
  private static final int FEW_ROWS = 50;

  private final RuleQueries queries;
  private final Deadline deadline;
  private final Random random = new Random(0);
  private final Map<Symbol, Seq<Meaning>> plain;
  private int tried;
  private Option<Verdict.Ambiguous> newChoice = Option.none();

  public InstanceSearch(RuleQueries queries, Deadline deadline) {
    this.queries = queries;
    this.deadline = deadline;
    this.plain =
        queries
            .open()
            .toLinkedMap(symbol -> symbol, symbol -> SampleMeanings.plain(symbol, queries));
  }

  /** How many pairs of an instance and a database have been tried. */
  public int tried() {
    return tried;
  }

  /** An instance and a database so far on which only the right side leaves the result open. */
  public Option<Verdict.Ambiguous> newChoice() {
    return newChoice;
  }

  /** Some instances with short functions, the plainest first. */
  public Seq<Map<Symbol, Meaning>> plain(int count) {
    return Stream.continually(() -> plain.mapValues(all -> all.get(random.nextInt(all.size()))))
        .prepend(plain.mapValues(Seq::head))
        .take(count)
        .distinct();
  }

  /** Some instances with functions from the whole language. */
  public Seq<Map<Symbol, Meaning>> generated(int count) {
    return Stream.continually(
            () ->
                plain
                    .keySet()
                    .toVector()
                    .toMap(
                        symbol -> symbol,
                        symbol -> SampleMeanings.generated(symbol, queries, random.nextLong())))
        .take(count)
        .distinct();
  }

  /** A counterexample to one of some instances, if one is found in time. */
  public Option<Counterexample> refute(Seq<Map<Symbol, Meaning>> instances) {
    try {
      for (Map<Symbol, Meaning> instance : instances) {
        // A rule without functions has one instance, which gets the work of a dozen.
        long work = instance.isEmpty() ? 12 * WORK : WORK;
        Refuter refuter = refuter(instance).search(work, work).scale(work);
        tried += refuter.tried();
        newChoice = newChoice.orElse(refuter::newChoice);
        for (Counterexample example : refuter.counterexample()) {
          return Option.of(queries.declarable(plainest(instance, example)));
        }
      }
    } catch (Deadline.Exceeded e) {
      // The rule stays unrefuted.
    }
    return Option.none();
  }

  /** Gives each function in turn the plainest meaning under which the database still refutes. */
  private Counterexample plainest(Map<Symbol, Meaning> found, Counterexample example) {
    Map<Symbol, Meaning> instance = found;
    Counterexample best = example;
    for (Symbol symbol : plain.keySet().filter(any -> example.database().size() <= FEW_ROWS)) {
      for (Meaning meaning : plain.get(symbol).get().takeUntil(found.get(symbol)::contains)) {
        Option<Counterexample> plainer =
            refuter(instance.put(symbol, meaning)).adopt(best.database()).counterexample();
        if (plainer.isDefined()) {
          instance = instance.put(symbol, meaning);
          best = plainer.get();
          break;
        }
      }
    }
    return best;
  }

  private Refuter refuter(Map<Symbol, Meaning> instance) {
    return new Refuter(queries.problem(queries.sides(instance)), deadline, random.nextLong());
  }
}
