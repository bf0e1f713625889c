package dev.tertium.rules.internal.testing;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generator;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.internal.limit.TreeSize;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/**
 * Finds queries that a rewrite changes, in as many ways as it can. Running a rewrite is far cheaper
 * than checking it, so many are drawn. Those that it changes are grouped by the {@link Nestings}
 * that changed, and varied; and each group gives cases, however rare it is.
 */
public final class ChangedCases {
  /** For each case that is wanted, so many queries are drawn, and as many are varied. */
  private static final int DRAWS = 12;

  /** How many variations of one case are made at a time. */
  private static final int VARIATIONS = 4;

  /** If few are changed, drawing goes on for so many times as long. */
  private static final int EXTENSION = 8;

  private final BiFunction<Schema, Query, Query> rewrite;
  private final java.util.Map<String, List<Case>> byNesting = new java.util.LinkedHashMap<>();
  private final java.util.Set<Input> seen = new java.util.HashSet<>();
  private int generated;

  /** A query that is changed, with the seed that makes it, from which it can be shrunk. */
  public record Case(Generator<Input> generator, long seed, Input input, Query result, long size) {}

  /** What a rewrite is given. */
  public record Input(Schema schema, Query query) {}

  /** The rewrite gives back the query itself if it has nothing to change. */
  public ChangedCases(BiFunction<Schema, Query, Query> rewrite) {
    this.rewrite = rewrite;
  }

  /** How many queries the rewrite has been given. */
  public int generated() {
    return generated;
  }

  /** How many different ones it has changed. */
  public int changed() {
    return seen.size();
  }

  /** Up to so many cases, the small ones first. */
  public Seq<Case> find(Generators language, int wanted) {
    Seq<Generator<Input>> sources =
        Vector.of(language.evenly(), language.evenly(), language.evenly(), language)
            .map(
                it ->
                    it.schemas()
                        .flatMap(
                            schema -> it.queries(schema).map(query -> new Input(schema, query))));
    long draws = (long) DRAWS * wanted;
    for (long seed = 0;
        seed < draws || (seed < EXTENSION * draws && seen.size() < wanted / 4);
        seed++) {
      consider(sources.get((int) (seed % sources.size())), seed);
    }
    SplittableRandom random = new SplittableRandom(0);
    for (long n = 0; n < draws && !seen.isEmpty(); ) {
      List<Case> alike = new ArrayList<>(byNesting.values()).get(random.nextInt(byNesting.size()));
      Case model =
          Vector.fill(2, () -> alike.get(random.nextInt(alike.size()))).minBy(Case::size).get();
      Generator<Input> near = model.generator.near(model.seed);
      for (int i = 0; i < VARIATIONS; i++) {
        consider(near, n++);
      }
    }
    return inTurns(wanted).sortBy(Case::size);
  }

  private void consider(Generator<Input> generator, long seed) {
    generated++;
    Input input = generator.draw(seed);
    Query result = rewrite.apply(input.schema(), input.query());
    if (!result.equals(input.query()) && seen.add(input)) {
      Case found = new Case(generator, seed, input, result, TreeSize.size(input.query()));
      for (String nesting : Nestings.changed(input.query(), result).append("")) {
        byNesting.computeIfAbsent(nesting, any -> new ArrayList<>()).add(found);
      }
    }
  }

  /**
   * The smallest case of each nesting, then the next of each, and so on. A large query hides
   * faults.
   */
  private Seq<Case> inTurns(int wanted) {
    Seq<Seq<Case>> groups =
        Vector.ofAll(byNesting.values()).map(cases -> Vector.ofAll(cases).sortBy(Case::size));
    java.util.Map<Query, Case> chosen = new java.util.LinkedHashMap<>();
    for (int turn = 0; turn < seen.size() && chosen.size() < wanted; turn++) {
      for (Seq<Case> cases : groups) {
        if (turn < cases.size() && chosen.size() < wanted) {
          chosen.putIfAbsent(cases.get(turn).input.query(), cases.get(turn));
        }
      }
    }
    return Vector.ofAll(chosen.values());
  }
}
