package dev.tertium.relation.sortedlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Atom;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.semiring.Polynomial;
import dev.tertium.relation.semiring.Provenance;
import dev.tertium.relation.semiring.Semiring;
import io.vavr.collection.Vector;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SortedListRelationsTest {
  private final RelationFactory<BigInteger> bags = SortedListRelations.over(Naturals.INSTANCE);

  private record Name(String text) implements Atom {
    @Override
    public int compareTo(Atom other) {
      return text.compareTo(((Name) other).text);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private static Tuple row(String... names) {
    return Tuple.ofAll(Vector.of(names).map(Name::new));
  }

  @Test
  void provenanceExplainsAJoin() {
    RelationFactory<Polynomial> model = SortedListRelations.over(Provenance.INSTANCE);
    Relation<Polynomial> edges =
        model.of(
            2,
            List.of(
                new Annotated<>(row("a", "a"), Polynomial.variable("e1")),
                new Annotated<>(row("a", "b"), Polynomial.variable("e2"))));
    Relation<Polynomial> startsOfTwoSteps =
        edges.times(edges).sel(t -> t.get(1).equals(t.get(2))).sum(1, t -> t.slice(0, 1));
    assertThat(startsOfTwoSteps).hasToString("{(a) ↦ e1^2 + e1·e2}");
  }

  @Test
  void theSupportAscends() {
    assertThat(bags.ofTuples(1, List.of(row("b"), row("c"), row("a"), row("b"))).supp().mkString())
        .isEqualTo("(a)(b)(c)");
  }

  @Test
  void theCallersListIsNeitherSortedNorKept() {
    List<Annotated<BigInteger>> entries =
        new ArrayList<>(
            List.of(
                new Annotated<>(row("b"), BigInteger.ONE),
                new Annotated<>(row("a"), BigInteger.TWO)));
    Relation<BigInteger> r = bags.of(1, entries);
    assertThat(entries.remove(0).tuple()).isEqualTo(row("b"));
    assertThat(r).hasToString("{(a) ↦ 2, (b) ↦ 1}");
  }

  @Test
  void wrongAritiesAreNamed() {
    assertThatThrownBy(() -> bags.empty(1).minus(bags.empty(2), Naturals.INSTANCE))
        .hasMessage("minus needs relations of one arity, but got arities 1 and 2");
    assertThatThrownBy(() -> bags.empty(1).memb(row("a", "b")))
        .hasMessage("the tuple (a, b) has arity 2, but the relation has arity 1");
    assertThatThrownBy(() -> bags.empty(-1)).hasMessage("a relation cannot have arity -1");
  }

  @Test
  void semiringsDoNotMix() {
    Relation<BigInteger> other =
        SortedListRelations.over(
                forwarding(Semiring.class, (Semiring<BigInteger>) Naturals.INSTANCE))
            .rone();
    assertThatThrownBy(() -> bags.rone().times(other))
        .hasMessage("times needs relations over one semiring");
  }

  @Test
  void anOperandMayComeFromAnotherModel() {
    Relation<BigInteger> r = bags.ofTuples(1, List.of(row("b"), row("a"), row("b")));
    assertThat(r.plus(forwarding(Relation.class, r))).isEqualTo(r.plus(r));
  }

  /** An object of another class that behaves as the original does, but equals nothing. */
  @SuppressWarnings("unchecked")
  private static <T> T forwarding(Class<?> type, T original) {
    return (T)
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                method.getName().equals("equals") ? false : method.invoke(original, arguments));
  }
}
