package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Booleans;
import dev.tertium.relation.semiring.Cost;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.semiring.Polynomial;
import dev.tertium.relation.semiring.Provenance;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Tropical;
import dev.tertium.relation.sortedlist.SortedListRelations;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The semantics over other annotations than SQL's counts. */
class SemiringsTest extends SeededProperties {
  private static final Example EXAMPLE =
      Example.of("CREATE TABLE r (a INT); INSERT INTO r VALUES (1), (1), (2)");

  /** A homomorphism from ℕ[X] is a value for each variable; it commutes with a positive query. */
  @Property
  void provenanceSpecialisesToBagsSetsAndCosts(@ForAll("positive") Sample sample) {
    Relation<Polynomial> provenance = evaluate(sample, Provenance.INSTANCE, Polynomial::variable);
    cover(50, "rows", !provenance.supp().isEmpty());
    cover(
        15,
        "a product",
        provenance
            .supp()
            .exists(
                row ->
                    provenance
                            .memb(row)
                            .evaluate(Naturals.INSTANCE, name -> BigInteger.TWO)
                            .compareTo(
                                provenance
                                    .memb(row)
                                    .evaluate(Naturals.INSTANCE, name -> BigInteger.ONE)
                                    .shiftLeft(1))
                        > 0));
    commutes(sample, provenance, Naturals.INSTANCE, name -> BigInteger.valueOf(weight(name)));
    commutes(sample, provenance, Booleans.INSTANCE, name -> weight(name) > 0);
    commutes(sample, provenance, Tropical.INSTANCE, name -> Cost.of(weight(name)));
  }

  @Test
  void overBooleansEveryRelationIsASet() {
    Semantics<Truth, Boolean> sets =
        Semantics.of(Sem3.INSTANCE, SortedListRelations.over(Booleans.INSTANCE));
    assertThat(
            sets.evaluate(EXAMPLE.query("SELECT COUNT(*) FROM r"), EXAMPLE.database()).get().supp())
        .containsExactly(Tuple.of(Value.of(2)));
    assertThat(
            sets.evaluate(EXAMPLE.query("TABLE r EXCEPT ALL SELECT 1"), EXAMPLE.database())
                .get()
                .supp())
        .containsExactly(Tuple.of(Value.of(2)));
  }

  @Test
  void aConstructThatTheSemiringCannotGiveAMeaningIsNamed() {
    Semantics<Truth, Polynomial> provenance =
        Semantics.of(Sem3.INSTANCE, SortedListRelations.over(Provenance.INSTANCE));
    HashMap.of(
            "SELECT DISTINCT a FROM r", "DISTINCT",
            "TABLE r EXCEPT ALL TABLE r", "EXCEPT",
            "TABLE r INTERSECT ALL TABLE r", "INTERSECT",
            "SELECT COUNT(*) FROM r", "an aggregate",
            "TABLE r LIMIT 1", "ORDER BY or LIMIT")
        .forEach(
            (sql, construct) ->
                assertThat(
                        provenance
                            .evaluate(EXAMPLE.query(sql), EXAMPLE.database())
                            .getLeft()
                            .message())
                    .startsWith(construct + " has no meaning"));
    assertThat(
            provenance
                .evaluate(EXAMPLE.query("TABLE r ORDER BY a"), EXAMPLE.database())
                .get()
                .supp())
        .hasSize(2);
  }

  @Test
  void hugeCountsAreExactOrAnError() {
    BiFunction<String, BigInteger, Either<String, Seq<Tuple>>> run =
        (sql, copies) ->
            Semantics.ofBags(Sem3.INSTANCE)
                .evaluate(
                    EXAMPLE.query(sql),
                    table ->
                        SortedListRelations.over(Naturals.INSTANCE)
                            .of(1, List.of(new Annotated<>(Tuple.of(Value.of(1)), copies))))
                .bimap(Diagnostic::message, Relation::supp);
    BigInteger most = BigInteger.valueOf(Long.MAX_VALUE);
    assertThat(run.apply("SELECT COUNT(*) FROM r", most).get())
        .containsExactly(Tuple.of(Value.of(Long.MAX_VALUE)));
    assertThat(run.apply("SELECT COUNT(*) FROM r", most.add(BigInteger.ONE)).getLeft())
        .contains("more often");
    assertThat(run.apply("TABLE r LIMIT 1", BigInteger.ONE.shiftLeft(31)).getLeft())
        .contains("too many rows");
  }

  @Test
  void aRecursionMayTakeExactlyAsManyRoundsAsItsLimit() {
    Query three =
        EXAMPLE.query(
            "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3) TABLE n");
    Semantics<Truth, BigInteger> bags = Semantics.ofBags(Sem3.INSTANCE);
    assertThat(bags.withRecursionLimit(3).evaluate(three, EXAMPLE.database()).get().card())
        .isEqualTo(3);
    assertThat(bags.withRecursionLimit(2).evaluate(three, EXAMPLE.database()).getLeft().message())
        .contains("after 2 rounds");
  }

  @Provide
  Arbitrary<Sample> positive() {
    return Generators.paperFragment()
        .without(Feature.SUBQUERIES, Feature.SET_SEMANTICS)
        .with(Feature.TYPES, Feature.EXPRESSIONS, Feature.VALUES, Feature.LATERAL)
        .samples()
        .arbitrary();
  }

  private static <K> void commutes(
      Sample sample,
      Relation<Polynomial> provenance,
      Semiring<K> semiring,
      Function<String, K> value) {
    Relation<K> specialised =
        SortedListRelations.over(semiring)
            .of(
                provenance.arity(),
                provenance
                    .supp()
                    .map(
                        row ->
                            new Annotated<>(row, provenance.memb(row).evaluate(semiring, value))));
    assertThat(evaluate(sample, semiring, value)).isEqualTo(specialised);
  }

  /** Each stored row is annotated with the value of a variable of its own. */
  private static <K> Relation<K> evaluate(
      Sample sample, Semiring<K> semiring, Function<String, K> value) {
    RelationFactory<K> model = SortedListRelations.over(semiring);
    return Semantics.of(Sem3.INSTANCE, model)
        .evaluate(
            sample.query(),
            table ->
                model.of(
                    table.types().size(),
                    sample
                        .database()
                        .rows(table.name())
                        .collectWithIndex(
                            (row, i) -> new Annotated<>(row, value.apply(table.name() + i)))))
        .get();
  }

  private static int weight(String variable) {
    return Math.floorMod(variable.hashCode(), 3);
  }
}
