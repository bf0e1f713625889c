package dev.tertium.sql.generators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Example;
import dev.tertium.sql.SeededProperties;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Shrinkable;
import org.junit.jupiter.api.Test;

class GeneratorsTest extends SeededProperties {
  private static final Lazy<Seq<Sample>> DRAWN =
      Lazy.of(() -> Vector.range(0, 1000).map(Generators.wholeLanguage().samples()::draw));

  @Property
  void aGeneratedQueryIsWellFormedAndHasValuesOfItsTypes(@ForAll("queries") Sample sample) {
    assertThat(WellFormed.in(sample.schema()).check(sample.query()).isRight()).isTrue();
    Seq<Tuple> rows = bag(sample.query(), sample.database(), Logic.THREE_VALUED);
    cover(50, "rows", !rows.isEmpty());
    cover(10, "duplicates", rows.distinct().size() < rows.size());
    for (Tuple row : rows) {
      assertThat(Vector.tabulate(row.arity(), i -> Value.at(row, i)))
          .matches(
              values ->
                  Vector.<Value>ofAll(values)
                      .corresponds(sample.query().types(), (value, type) -> value.type() == type));
    }
  }

  @Provide
  Arbitrary<Sample> queries() {
    return Generators.wholeLanguage().determinate().samples().arbitrary();
  }

  @Test
  void everyConstructorOccurs() {
    Seq<Class<?>> constructors =
        Vector.of(Node.class.getPermittedSubclasses())
            .flatMap(family -> Vector.of(family.getPermittedSubclasses()));
    Seq<Node> nodes = DRAWN.get().flatMap(sample -> Nodes.of(Node.class, sample.query()));
    assertThat(constructors).allMatch(kind -> nodes.count(kind::isInstance) >= 10);
    assertThat(
            DRAWN
                .get()
                .flatMap(sample -> Nodes.of(Query.Group.class, sample.query()))
                .flatMap(Query.Group::aggregates)
                .map(Aggregate::function)
                .toSet())
        .containsExactlyInAnyOrder(AggregateFunction.values());
    assertThat(
            DRAWN
                .get()
                .count(
                    sample ->
                        Nodes.of(Query.class, sample.query())
                            .exists(query -> !Nodes.freeAttributes(query).isEmpty())))
        .isGreaterThan(100);
  }

  @Test
  void everyKindOfConstraintOccursAndIsObeyed() {
    assertThat(DRAWN.get())
        .allMatch(sample -> Integrity.of(sample.schema()).holdsIn(sample.database()));
    Seq<Constraint> onRows =
        DRAWN
            .get()
            .flatMap(
                sample ->
                    sample
                        .schema()
                        .tables()
                        .filter(table -> sample.database().rows(table.name()).size() > 1))
            .flatMap(TableDefinition::constraints);
    assertThat(List.of(Constraint.Key.class, Constraint.ForeignKey.class, Constraint.Check.class))
        .allMatch(kind -> onRows.count(kind::isInstance) > 50);
  }

  @Test
  void aSchemaOfOnesOwnIsFilledWithTheConstantsThatItsChecksWant() {
    Schema schema =
        Example.of(
                "CREATE TABLE p (k TEXT PRIMARY KEY CHECK (k IN ('red', 'blue'))); CREATE TABLE c (p TEXT NOT NULL REFERENCES p)")
            .database()
            .schema();
    assertThat(
            Vector.range(0, 50)
                .map(DETERMINATE.databases(schema)::draw)
                .count(database -> database.rows("c").notEmpty()))
        .isGreaterThan(15);
  }

  @Test
  void aSeedAlwaysGivesTheSameValue() {
    Sample sample = Generators.paperFragment().samples().draw(42);
    assertThat(Generators.paperFragment().samples().draw(42)).isEqualTo(sample);
    assertThat(Generators.paperFragment().samples().draw(43)).isNotEqualTo(sample);
  }

  /** The claim that is refuted here is that the two logics always agree. */
  @Test
  void aCounterexampleShrinksToAFewNodesAndRows() {
    Predicate<Sample> refutes =
        sample ->
            !bag(sample.query(), sample.database(), Logic.TWO_VALUED)
                .equals(bag(sample.query(), sample.database(), Logic.THREE_VALUED));
    Generator<Sample> samples = DETERMINATE.samples();
    Seq<Sample> shrunk =
        Stream.from(0)
            .map(seed -> Shrinking.of(samples, Decider.seeded(seed)))
            .filter(each -> refutes.test(each.value()))
            .take(5)
            .map(each -> smallest(each, refutes));
    assertThat(shrunk).allMatch(sample -> sample.database().size() <= 3);
    assertThat(shrunk.map(sample -> Nodes.of(Node.class, sample.query()).size()).average().get())
        .isLessThan(14);
  }

  private static Sample smallest(Shrinkable<Sample> start, Predicate<Sample> refutes) {
    return start
        .shrink()
        .filter(each -> refutes.test(each.value()))
        .findFirst()
        .map(each -> smallest(each, refutes))
        .orElse(start.value());
  }
}
