package dev.tertium.relation.laws;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Semiring;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

/** What all the kits share: how their properties run, and the samples that they draw. */
@AddLifecycleHook(value = LawRunner.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
abstract class Laws<K> {
  private static final int MAX_ENTRIES = 14;

  /** jqwik makes a new instance for each law. */
  private final Coverage coverage = new Coverage();

  abstract Semiring<K> semiring();

  abstract Arbitrary<K> annotations();

  /** Fails the law, after its last sample, if the interesting case was rare. */
  final void covers(String interesting, boolean occurs) {
    coverage.note(interesting, occurs);
  }

  final Option<String> shortfall() {
    return coverage.shortfall();
  }

  /** The subclass's annotations, with zero and one mixed in. */
  @Provide
  Arbitrary<K> elements() {
    return Arbitraries.frequencyOf(
        net.jqwik.api.Tuple.of(1, Arbitraries.just(semiring().zero())),
        net.jqwik.api.Tuple.of(1, Arbitraries.just(semiring().one())),
        net.jqwik.api.Tuple.of(10, annotations()));
  }

  @Provide
  Arbitrary<Listing<K>> listings() {
    return arities().flatMap(this::listingsOf);
  }

  @Provide
  Arbitrary<Operands<K>> operands() {
    return arities()
        .flatMap(
            arity ->
                listingsOf(arity).tuple2().map(both -> new Operands<>(both.get1(), both.get2())));
  }

  @Provide
  Arbitrary<Lookup<Tuple>> functions() {
    return arities().flatMap(arity -> several(tuplesOf(arity), 1).map(Lookup::new));
  }

  @Provide
  Arbitrary<Lookup<Boolean>> predicates() {
    return several(Arbitraries.of(false, true), 1).map(Lookup::new);
  }

  private Arbitrary<Listing<K>> listingsOf(int arity) {
    Arbitrary<Annotated<K>> entry =
        Combinators.combine(tuplesOf(arity), elements()).as(Annotated::new);
    return several(entry, 0).map(entries -> new Listing<>(arity, entries));
  }

  private static Arbitrary<Integer> arities() {
    return Arbitraries.of(0, 1, 2, 3);
  }

  private static Arbitrary<Tuple> tuplesOf(int arity) {
    return Arbitraries.of(Digit.tuples(arity).asJava());
  }

  private static <T> Arbitrary<Seq<T>> several(Arbitrary<T> item, int atLeast) {
    return item.list()
        .ofMinSize(atLeast)
        .ofMaxSize(MAX_ENTRIES)
        .withSizeDistribution(RandomDistribution.uniform())
        .map(Vector::ofAll);
  }
}
