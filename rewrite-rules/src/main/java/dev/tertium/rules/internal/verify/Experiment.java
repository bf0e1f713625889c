package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.relation.Tuple;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.OpenChoices;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generator;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.schema.Database;
import io.vavr.Lazy;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Random;
import org.eclipse.collections.api.list.ImmutableList;

/**
 * Runs instances of a rule on small databases, and shrinks the first pair that tells the sides
 * apart.
 */
public final class Experiment {
  private static final int DATABASES = 48;

  private final StandIns standIns;
  private final Random random;
  private final Seq<Lazy<Database>> databases;
  private final Map<Symbol, Seq<Meaning>> plain;
  private int agreed;
  private Seq<Seq<Query>> suspects = Vector.empty();

  public Experiment(StandIns standIns, long seed) {
    this.standIns = standIns;
    this.random = new Random(seed);
    Generator<Database> generator = Generators.wholeLanguage().databases(standIns.schema());
    this.databases =
        Vector.fill(standIns.open().isEmpty() ? 8 * DATABASES : DATABASES, random::nextLong)
            .map(it -> Lazy.of(() -> generator.draw(it)));
    this.plain = standIns.open().toLinkedMap(symbol -> symbol, Specimens::plain);
  }

  /** How many pairs of an instance and a database have given equal results. */
  public int agreed() {
    return agreed;
  }

  /** The instances whose sides gave different results, but might have chosen otherwise. */
  Seq<Seq<Query>> suspects() {
    return suspects;
  }

  /** Tries instances with short functions. */
  Option<Counterexample> onPlain(int instances) {
    return search(plainInstances(instances));
  }

  /** Tries instances with functions from the whole language. */
  public Option<Counterexample> onGenerated(int instances) {
    return search(
        Stream.continually(
                () ->
                    plain
                        .keySet()
                        .toVector()
                        .toMap(
                            symbol -> symbol,
                            symbol ->
                                Specimens.generated(symbol, standIns.schema(), random.nextLong())))
            .take(instances)
            .distinct());
  }

  /** Some instances with short functions, the plainest first. */
  public Seq<Seq<Query>> pairs(int instances) {
    return plainInstances(instances).map(standIns::sides);
  }

  private Seq<Map<Symbol, Meaning>> plainInstances(int count) {
    return Stream.continually(() -> plain.mapValues(all -> all.get(random.nextInt(all.size()))))
        .prepend(plain.mapValues(Seq::head))
        .take(count)
        .distinct();
  }

  private Option<Counterexample> search(Seq<Map<Symbol, Meaning>> instances) {
    for (Map<Symbol, Meaning> instance : instances) {
      Seq<Query> sides = standIns.sides(instance);
      Seq<PreparedQuery> prepared = sides.map(side -> PreparedQuery.of(side, standIns.logic()));
      // Where SQL leaves a choice open, two runs that differ show nothing.
      boolean determinate = !sides.exists(OpenChoices::occurIn);
      for (Lazy<Database> database : databases) {
        Seq<ImmutableList<Tuple>> results = prepared.flatMap(side -> side.run(database.get()));
        if (results.size() == 2 && results.head().toBag().equals(results.last().toBag())) {
          agreed++;
        } else if (!determinate) {
          suspects =
              results.size() < 2 || suspects.contains(sides) ? suspects : suspects.append(sides);
        } else if (differ(sides, database.get())) {
          return Option.of(shrunk(instance, database.get()));
        }
      }
    }
    return Option.none();
  }

  private Counterexample shrunk(Map<Symbol, Meaning> found, Database database) {
    Map<Symbol, Meaning> instance = found;
    for (Symbol symbol : plain.keySet()) {
      Map<Symbol, Meaning> sofar = instance;
      instance =
          plain
              .get(symbol)
              .get()
              .iterator()
              .map(it -> sofar.put(symbol, it))
              .find(it -> differ(standIns.sides(it), database))
              .getOrElse(sofar);
    }
    Seq<Query> sides = standIns.sides(instance);
    return new Witness(sides.head(), sides.last(), standIns.logic()).shrunk(database);
  }

  private boolean differ(Seq<Query> sides, Database database) {
    return new Witness(sides.head(), sides.last(), standIns.logic()).isSeparatedBy(database);
  }
}
