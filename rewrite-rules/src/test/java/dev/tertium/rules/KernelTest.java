package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tertium.rules.internal.kernel.Congruence;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Where a rule applies and where it must not, and that what it makes of any query means the same.
 */
class KernelTest {
  private static final Rules OWN = Fixtures.get(Rules.read(Fixtures.file("format-1.rules")));

  static Seq<Seq<String>> uses() {
    return Fixtures.paragraphs("uses.txt")
        .flatMap(lines -> lines.tail().map(line -> Vector.of(lines.head(), line)));
  }

  @ParameterizedTest
  @MethodSource("uses")
  void aRuleAppliesOnlyWhereItsPremisesHold(Seq<String> use) {
    Rule rule = Rules.catalogue().named(use.head()).orElse(OWN.named(use.head())).get();
    Query query = Fixtures.query(use.last().substring(4));
    // In a filter a predicate can always stand for TRUE, which changes nothing.
    Seq<Query> results =
        rule.rewrites(Fixtures.SCHEMA, query)
            .filter(
                it ->
                    rule.equations().head().from() instanceof Term || !Congruence.holds(it, query));
    assertThat(results.isEmpty() ? "no" : "yes")
        .as("%s: %s", use, results.map(it -> Fixtures.PRINTER.query(Fixtures.SCHEMA, it)))
        .isEqualTo(use.last().substring(0, 4).strip());
  }

  @Test
  void everyStepOfEveryRuleKeepsTheMeaningOfGeneratedQueries() {
    Generators language = Generators.wholeLanguage().determinate();
    Set<String> fired = HashSet.empty();
    for (int seed = 0; seed < 40 * Fixtures.SCALE; seed++) {
      Schema schema = language.schemas().draw(seed);
      Query query = language.queries(schema).draw(seed);
      Seq<Database> databases = Vector.range(0, 4).map(language.databases(schema)::draw);
      for (Rule rule : Fixtures.SOUND) {
        for (Query result : rule.rewrites(schema, query)) {
          fired = fired.add(rule.name());
          for (Database database : databases) {
            assertThatCode(
                    () ->
                        Soundness.standard()
                            .assertPreserves((any, same) -> result, new Sample(query, database)))
                .as("%s on seed %d", rule, seed)
                .doesNotThrowAnyException();
          }
        }
      }
    }
    assertThat(fired).hasSizeGreaterThan(25);
  }
}
