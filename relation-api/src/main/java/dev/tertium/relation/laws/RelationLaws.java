package dev.tertium.relation.laws;

import static dev.tertium.relation.laws.Claims.equal;
import static dev.tertium.relation.laws.Claims.holds;
import static dev.tertium.relation.laws.Claims.pointwise;
import static dev.tertium.relation.laws.Claims.refuses;
import static dev.tertium.relation.laws.Lookup.sum;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BinaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * The fourteen laws of §4 of the paper, Lemma 2, Σ-fusion, and the contracts of {@link Relation}
 * and {@link RelationFactory}. Extend it to test a model. The laws of {@code minus}, {@code inter}
 * and {@code flat} run if the model's semiring has what they need.
 *
 * @param <K> the annotations
 */
@SuppressWarnings("exports") // jqwik is optional, so the module cannot pass it on.
public abstract class RelationLaws<K> extends Laws<K> {
  /** For subclasses. */
  protected RelationLaws() {}

  /** The model under test. */
  protected abstract RelationFactory<K> model();

  /** The elements of its semiring. The kit adds zero and one. */
  @Override
  protected abstract Arbitrary<K> annotations();

  @Override
  final Semiring<K> semiring() {
    return model().semiring();
  }

  @Property
  void relationsAreExtensional(
      @ForAll("operands") Operands<K> given,
      @ForAll("functions") Lookup<Tuple> f,
      @ForAll("predicates") Lookup<Boolean> p) {
    Seq<Relation<K>> relations = reachable(given, f, p);
    for (Relation<K> r : relations) {
      Seq<Annotated<K>> graph = graph(r);
      Relation<K> rebuilt = model().of(r.arity(), graph.reverse());
      equal("p_ext: (∀t. #(r, t) = #(s, t)) ⇒ r = s", r, rebuilt);
      equal("p_ext: r = s ⇒ hash r = hash s", r.hashCode(), rebuilt.hashCode());
      for (Relation<K> s : relations.filter(r::equals)) {
        equal("p_ext: r = s ⇒ ∀t. #(r, t) = #(s, t)", graph, graph(s));
      }
    }
    coversOverlap(given);
  }

  @Property
  void supportHasEveryMember(
      @ForAll("operands") Operands<K> given,
      @ForAll("functions") Lookup<Tuple> f,
      @ForAll("predicates") Lookup<Boolean> p) {
    for (Relation<K> r : reachable(given, f, p)) {
      holds("p_fs: #(r, t) ≠ 0 ⇒ t ∈ supp r, for r = " + r, r.supp().containsAll(members(r)));
    }
    coversOverlap(given);
  }

  @Property
  void supportHasOnlyMembers(
      @ForAll("operands") Operands<K> given,
      @ForAll("functions") Lookup<Tuple> f,
      @ForAll("predicates") Lookup<Boolean> p) {
    for (Relation<K> r : reachable(given, f, p)) {
      holds("p_fs_r: t ∈ supp r ⇒ #(r, t) ≠ 0, for r = " + r, members(r).containsAll(r.supp()));
    }
    coversOverlap(given);
  }

  @Property
  void supportHasNoDuplicates(
      @ForAll("operands") Operands<K> given,
      @ForAll("functions") Lookup<Tuple> f,
      @ForAll("predicates") Lookup<Boolean> p) {
    for (Relation<K> r : reachable(given, f, p)) {
      equal("p_nodup: supp r = distinct (supp r)", r.supp(), r.supp().distinct());
    }
    coversOverlap(given);
  }

  @Property
  void plusAddsAnnotations(@ForAll("operands") Operands<K> given) {
    combines("p_plus: #(r ⊕ s, t) = #(r, t) + #(s, t)", given, Relation::plus, semiring()::plus);
  }

  @Property
  @Needs(Monus.class)
  void minusSubtractsAnnotations(@ForAll("operands") Operands<K> given) {
    Monus<K> k = (Monus<K>) semiring();
    combines("p_minus: #(r ∖ s, t) = #(r, t) ∸ #(s, t)", given, (r, s) -> r.minus(s, k), k::monus);
  }

  @Property
  @Needs(Meet.class)
  void interMeetsAnnotations(@ForAll("operands") Operands<K> given) {
    Meet<K> k = (Meet<K>) semiring();
    combines("p_inter: #(r ∩ s, t) = #(r, t) ⊓ #(s, t)", given, (r, s) -> r.inter(s, k), k::meet);
  }

  @Property
  void timesMultipliesAnnotations(
      @ForAll("listings") Listing<K> left, @ForAll("listings") Listing<K> right) {
    Relation<K> r = left.in(model());
    Relation<K> s = right.in(model());
    pointwise(
        "p_times: #(r × s, t₁ ++ t₂) = #(r, t₁) · #(s, t₂)",
        r.arity() + s.arity(),
        r.times(s)::memb,
        t ->
            semiring().times(r.memb(t.slice(0, r.arity())), s.memb(t.slice(r.arity(), t.arity()))));
    covers("both have several tuples", members(r).size() > 1 && members(s).size() > 1);
  }

  @Property
  void sumAddsOverPreimages(
      @ForAll("listings") Listing<K> given, @ForAll("functions") Lookup<Tuple> f) {
    Relation<K> r = given.in(model());
    Seq<Tuple> support = r.supp();
    pointwise(
        "p_sum: #(Σ r f, t) = Σ [#(r, x) | x ← supp r, f x = t]",
        Lookup.arity(f),
        sum(r, f)::memb,
        t -> total(support.filter(x -> f.at(x).equals(t)).map(r::memb)));
    coversCollision(r, f);
  }

  @Property
  void selDropsWhatFails(
      @ForAll("listings") Listing<K> given, @ForAll("predicates") Lookup<Boolean> p) {
    Relation<K> r = given.in(model());
    Relation<K> selected = r.sel(p::at);
    for (Tuple t : Digit.tuples(r.arity()).filter(t -> !p.at(t))) {
      equal("p_self: ¬p t ⇒ #(σ p r, t) = 0 at t = " + t, selected.memb(t), semiring().zero());
    }
    covers("a member fails", !members(r).forAll(p::at));
  }

  @Property
  void selKeepsWhatPasses(
      @ForAll("listings") Listing<K> given, @ForAll("predicates") Lookup<Boolean> p) {
    Relation<K> r = given.in(model());
    Relation<K> selected = r.sel(p::at);
    for (Tuple t : Digit.tuples(r.arity()).filter(p::at)) {
      equal("p_selt: p t ⇒ #(σ p r, t) = #(r, t) at t = " + t, selected.memb(t), r.memb(t));
    }
    covers("a member passes", members(r).exists(p::at));
  }

  @Property
  @Needs(Squash.class)
  void flatSquashesAnnotations(@ForAll("listings") Listing<K> given) {
    Squash<K> k = (Squash<K>) semiring();
    Relation<K> r = given.in(model());
    pointwise(
        "p_flat: #(‖r‖, t) = ‖#(r, t)‖", r.arity(), r.flat(k)::memb, t -> k.squash(r.memb(t)));
    covers("several tuples", members(r).size() > 1);
  }

  @Example
  void rnilIsEmpty() {
    equal("p_nil: #(Rnil, ⟨⟩) = 0", model().rnil().memb(Tuple.EMPTY), semiring().zero());
  }

  @Example
  void roneHoldsTheEmptyTupleOnce() {
    equal("p_one: #(Rone, ⟨⟩) = 1", model().rone().memb(Tuple.EMPTY), semiring().one());
  }

  @Property
  void cardAddsAllAnnotations(@ForAll("listings") Listing<K> given) {
    Relation<K> r = given.in(model());
    equal("Lemma 2: card r = Σ [#(r, x) | x ← supp r]", r.card(), total(r.supp().map(r::memb)));
    covers("several tuples", members(r).size() > 1);
  }

  @Property
  void sumsFuse(
      @ForAll("listings") Listing<K> given,
      @ForAll("functions") Lookup<Tuple> f,
      @ForAll("functions") Lookup<Tuple> g) {
    Relation<K> r = given.in(model());
    equal(
        "Σ-fusion: Σ (Σ r f) g = Σ r (g ∘ f)",
        sum(sum(r, f), g),
        r.sum(Lookup.arity(g), t -> g.at(f.at(t))));
    coversCollision(r, f);
  }

  /** The other laws speak only of memb, so a model in which every relation is empty meets most. */
  @Property
  void factoryAddsUpEntries(@ForAll("listings") Listing<K> given) {
    pointwise(
        "#(of entries, t) = Σ [k | (t, k) ← entries]",
        given.arity(),
        given.in(model())::memb,
        t ->
            total(
                given
                    .entries()
                    .filter(entry -> entry.tuple().equals(t))
                    .map(Annotated::annotation)));
    covers("several tuples", members(given.in(model())).size() > 1);
  }

  @Property
  void operationsLeaveOperandsAlone(
      @ForAll("operands") Operands<K> given,
      @ForAll("functions") Lookup<Tuple> f,
      @ForAll("predicates") Lookup<Boolean> p) {
    Relation<K> r = given.r().in(model());
    Relation<K> s = given.s().in(model());
    Seq<Annotated<K>> before = graph(r).appendAll(graph(s));
    results(r, s, f, p);
    equal("operands before = operands after", before, graph(r).appendAll(graph(s)));
    coversOverlap(given);
  }

  @Property
  void wrongAritiesAreRefused(
      @ForAll("listings") Listing<K> left, @ForAll("listings") Listing<K> right) {
    int m = left.arity();
    int n = right.arity();
    covers("the arities differ", m != n);
    if (m == n) {
      return;
    }
    Relation<K> r = left.in(model());
    Relation<K> s = right.in(model());
    Tuple wrong = Digit.tuples(n).head();
    refuses("of", m, n, () -> model().ofTuples(m, Vector.of(wrong)));
    refuses("memb", m, n, () -> r.memb(wrong));
    refuses("sum", m, n, () -> model().rone().sum(m, t -> wrong));
    sameArityOperators()
        .forEach((name, operator) -> refuses(name, m, n, () -> operator.apply(r, s)));
  }

  private void combines(
      String law,
      Operands<K> given,
      BinaryOperator<Relation<K>> operator,
      BinaryOperator<K> onAnnotations) {
    Relation<K> r = given.r().in(model());
    Relation<K> s = given.s().in(model());
    pointwise(
        law, r.arity(), operator.apply(r, s)::memb, t -> onAnnotations.apply(r.memb(t), s.memb(t)));
    coversOverlap(given);
    covers("a tuple is in r alone", !members(s).containsAll(members(r)));
    covers("a tuple is in s alone", !members(r).containsAll(members(s)));
  }

  /** A law about all relations must also hold of those that no factory made. */
  private Seq<Relation<K>> reachable(Operands<K> given, Lookup<Tuple> f, Lookup<Boolean> p) {
    Relation<K> r = given.r().in(model());
    Relation<K> s = given.s().in(model());
    return Vector.of(r, s).appendAll(results(r, s, f, p));
  }

  private Seq<Relation<K>> results(
      Relation<K> r, Relation<K> s, Lookup<Tuple> f, Lookup<Boolean> p) {
    // A narrow right factor keeps the tuples of the product few enough to visit.
    Relation<K> column = s.sum(Math.min(1, s.arity()), t -> t.slice(0, Math.min(1, s.arity())));
    Seq<Relation<K>> results =
        Vector.of(r.times(column), sum(r, f), r.sel(p::at))
            .appendAll(sameArityOperators().values().map(operator -> operator.apply(r, s)));
    return semiring() instanceof Squash<K> k ? results.append(r.flat(k)) : results;
  }

  private Map<String, BinaryOperator<Relation<K>>> sameArityOperators() {
    Map<String, BinaryOperator<Relation<K>>> operators = LinkedHashMap.of("plus", Relation::plus);
    if (semiring() instanceof Monus<K> k) {
      operators = operators.put("minus", (r, s) -> r.minus(s, k));
    }
    if (semiring() instanceof Meet<K> k) {
      operators = operators.put("inter", (r, s) -> r.inter(s, k));
    }
    return operators;
  }

  private void coversOverlap(Operands<K> given) {
    covers(
        "a tuple is in both",
        members(given.r().in(model())).exists(members(given.s().in(model()))::contains));
  }

  private void coversCollision(Relation<K> r, Lookup<Tuple> f) {
    covers("f merges members", members(r).distinctBy(f::at).size() < members(r).size());
  }

  /** The support, found without asking supp. */
  private Seq<Tuple> members(Relation<K> r) {
    return Digit.tuples(r.arity()).filter(t -> !semiring().isZero(r.memb(t)));
  }

  private Seq<Annotated<K>> graph(Relation<K> r) {
    return Digit.tuples(r.arity()).map(t -> new Annotated<>(t, r.memb(t)));
  }

  private K total(Seq<K> annotations) {
    return annotations.fold(semiring().zero(), semiring()::plus);
  }
}
