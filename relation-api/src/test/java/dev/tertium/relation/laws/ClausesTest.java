package dev.tertium.relation.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import org.junit.jupiter.api.Test;

/**
 * A law with several clauses, or several cases to cover, needs each: one chosen sample shows it.
 */
class ClausesTest {
  private static final Listing<BigInteger> SINGLE = listing(1, 1);
  private static final Listing<BigInteger> PAIR = listing(1, 2);
  private static final Listing<BigInteger> WIDE = listing(2, 2);
  private static final Operands<BigInteger> OPERANDS = new Operands<>(PAIR, SINGLE);
  private static final Lookup<Tuple> IDENTITY = new Lookup<>(Digit.tuples(1));
  private static final Lookup<Boolean> ALWAYS = new Lookup<>(Vector.of(true));

  @Test
  void relationsThatAgreeMustBeEqual() {
    RelationLaws<BigInteger> kit =
        kit(
            sound ->
                new NaiveRelation<>(sound) {
                  @Override
                  public boolean equals(Object other) {
                    return this == other;
                  }

                  @Override
                  public int hashCode() {
                    return 0;
                  }
                });
    assertViolates("⇒ r = s", () -> kit.relationsAreExtensional(OPERANDS, IDENTITY, ALWAYS));
  }

  @Test
  void equalRelationsMustHashAlike() {
    RelationLaws<BigInteger> kit =
        kit(
            sound ->
                new NaiveRelation<>(sound) {
                  @Override
                  public int hashCode() {
                    return annotations.size();
                  }
                });
    assertViolates(
        "hash r = hash s", () -> kit.relationsAreExtensional(OPERANDS, IDENTITY, ALWAYS));
  }

  @Test
  void theSupportOfAResultIsCheckedToo() {
    RelationLaws<BigInteger> kit =
        kit(
            sound ->
                new NaiveRelation<>(sound) {
                  @Override
                  public Relation<BigInteger> flat(Squash<BigInteger> squash) {
                    return PAIR.in(BrokenModels.breaking("supportHasNoDuplicates"));
                  }
                });
    assertViolates("p_nodup", () -> kit.supportHasNoDuplicates(OPERANDS, IDENTITY, ALWAYS));
  }

  @Test
  void eachOperationMustRefuseAWrongArity() {
    assertAcceptsWrongArity(
        "memb",
        sound ->
            new NaiveRelation<>(sound) {
              @Override
              public BigInteger memb(Tuple tuple) {
                return annotations.getOrDefault(tuple, BigInteger.ZERO);
              }
            });
    assertAcceptsWrongArity(
        "minus",
        sound ->
            new NaiveRelation<>(sound) {
              @Override
              public Relation<BigInteger> minus(
                  Relation<BigInteger> other, Monus<BigInteger> monus) {
                return this;
              }
            });
    assertAcceptsWrongArity(
        "sum",
        sound ->
            new NaiveRelation<>(sound) {
              @Override
              public Relation<BigInteger> sum(int arity, UnaryOperator<Tuple> f) {
                return super.sum(f.apply(Tuple.EMPTY).arity(), f);
              }
            });
    RelationLaws<BigInteger> lenient =
        kitOn(
            new RelationFactory<>() {
              @Override
              public Semiring<BigInteger> semiring() {
                return Naturals.INSTANCE;
              }

              @Override
              public Relation<BigInteger> of(int arity, Iterable<Annotated<BigInteger>> entries) {
                return new NaiveRelation<>(
                    this,
                    arity,
                    Vector.ofAll(entries).filter(entry -> entry.tuple().arity() == arity));
              }
            });
    assertViolates("of refuses", () -> lenient.wrongAritiesAreRefused(PAIR, WIDE));
  }

  @Test
  void aMergeNeedsTuplesOnEitherSideAlone() {
    assertLacks("in s alone", kit -> kit.plusAddsAnnotations(new Operands<>(PAIR, SINGLE)));
    assertLacks("in r alone", kit -> kit.plusAddsAnnotations(new Operands<>(SINGLE, PAIR)));
  }

  @Test
  void oneTupleProvesTooLittle() {
    assertLacks("several tuples", kit -> kit.cardAddsAllAnnotations(SINGLE));
    assertLacks("several tuples", kit -> kit.flatSquashesAnnotations(SINGLE));
    assertLacks("several tuples", kit -> kit.factoryAddsUpEntries(SINGLE));
    assertLacks("several tuples", kit -> kit.timesMultipliesAnnotations(SINGLE, PAIR));
    assertLacks("several tuples", kit -> kit.timesMultipliesAnnotations(PAIR, SINGLE));
  }

  @Test
  void equalAritiesProveNothingAboutWrongOnes() {
    assertLacks("the arities differ", kit -> kit.wrongAritiesAreRefused(PAIR, SINGLE));
  }

  @Test
  void oneZeroOperandProvesTooLittleOfAHomomorphism() {
    for (boolean a : List.of(false, true)) {
      HomomorphismLaws<Boolean, Boolean> sums = new Subjects.FromOnlyZero();
      sums.keepsSums(a, !a);
      assertThat(sums.shortfall()).isNotEmpty();
      HomomorphismLaws<Boolean, Boolean> products = new Subjects.FromOnlyZero();
      products.keepsProducts(a, !a);
      assertThat(products.shortfall()).isNotEmpty();
    }
  }

  private static void assertAcceptsWrongArity(
      String operation, UnaryOperator<NaiveRelation<BigInteger>> defect) {
    assertViolates(operation + " refuses", () -> kit(defect).wrongAritiesAreRefused(PAIR, WIDE));
  }

  private static void assertViolates(String clause, Runnable law) {
    assertThatThrownBy(law::run).isInstanceOf(Violation.class).hasMessageContaining(clause);
  }

  private static void assertLacks(String interesting, Consumer<RelationLaws<BigInteger>> law) {
    RelationLaws<BigInteger> kit = kit(UnaryOperator.identity());
    law.accept(kit);
    assertThat(kit.shortfall().getOrElse("nothing")).contains(interesting);
  }

  /** The first tuples of an arity, each twice. */
  private static Listing<BigInteger> listing(int arity, int size) {
    return new Listing<>(
        arity, Digit.tuples(arity).take(size).map(t -> new Annotated<>(t, BigInteger.TWO)));
  }

  private static RelationLaws<BigInteger> kit(UnaryOperator<NaiveRelation<BigInteger>> defect) {
    return kitOn(new NaiveRelation.Model<>(Naturals.INSTANCE, defect));
  }

  private static RelationLaws<BigInteger> kitOn(RelationFactory<BigInteger> model) {
    return new RelationLaws<>() {
      @Override
      protected RelationFactory<BigInteger> model() {
        return model;
      }

      @Override
      protected Arbitrary<BigInteger> annotations() {
        return Annotations.naturals();
      }
    };
  }
}
