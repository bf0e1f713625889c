package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Seq;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** ⟦Q⟧η, by cases on Q (appendix A.3). */
record QuerySemantics<B, K>(Interpretation<B, K> meaning, Environment<K> outer)
    implements Query.Visitor<Relation<K>> {
  /** ⟦SELECT t⃗ FROM T⃗ WHERE c⟧η = Σ (σ_c ⟦T⃗⟧η) t⃗, under ‖·‖ if DISTINCT. */
  @Override
  public Relation<K> select(Query.Select select) {
    Seq<Term> terms = select.terms();
    return quantified(
        select.quantifier(),
        meaning
            .rows(select.from(), select.where(), outer)
            .sum(terms.size(), row -> meaning.terms(terms, outer.push(select.from(), row))));
  }

  /** ⟦SELECT * FROM T⃗ WHERE c⟧η = σ_c ⟦T⃗⟧η, under ‖·‖ if DISTINCT. */
  @Override
  public Relation<K> selectStar(Query.SelectStar star) {
    return quantified(star.quantifier(), meaning.rows(star.from(), star.where(), outer));
  }

  /** With ALL, Q₁ ⊕ Q₂, Q₁ ∩ Q₂ and Q₁ ∖ Q₂; without, ‖Q₁ ⊕ Q₂‖, ‖Q₁ ∩ Q₂‖ and ‖Q₁‖ ∖ Q₂. */
  @Override
  public Relation<K> setOperation(Query.SetOperation operation) {
    Relation<K> left = meaning.query(operation.left(), outer);
    Relation<K> right = meaning.query(operation.right(), outer);
    Quantifier quantifier = operation.quantifier();
    return switch (operation.operator()) {
      case UNION -> quantified(quantifier, left.plus(right));
      case INTERSECT ->
          quantified(quantifier, left.inter(right, meaning.annotations().meet("INTERSECT")));
      case EXCEPT ->
          quantified(quantifier, left).minus(right, meaning.annotations().monus("EXCEPT"));
    };
  }

  @Override
  public Relation<K> values(Query.Values values) {
    return meaning
        .model()
        .ofTuples(values.arity(), values.rows().map(row -> meaning.terms(row, outer)));
  }

  /** With R = σ_c ⟦T⃗⟧η: Σ ‖Σ R keys‖ (λk. k ++ aggregates of σ_{keys = k} R). */
  @Override
  public Relation<K> group(Query.Group group) {
    Relation<K> rows = meaning.rows(group.from(), group.where(), outer);
    Function<Tuple, Environment<K>> at = row -> outer.push(group.from(), row);
    UnaryOperator<Tuple> keyOf = row -> meaning.terms(group.keys(), at.apply(row));
    Relation<K> keys =
        group.keys().isEmpty()
            ? meaning.model().rone()
            : rows.sum(group.keys().size(), keyOf).flat(meaning.annotations().squash("GROUP BY"));
    Aggregation<B, K> aggregation = new Aggregation<>(meaning, at);
    return keys.sum(
        group.arity(),
        key -> {
          Relation<K> members = rows.sel(row -> keyOf.apply(row).equals(key));
          return key.concat(Tuple.ofAll(group.aggregates().map(a -> aggregation.of(a, members))));
        });
  }

  @Override
  public Relation<K> window(Query.Window window) {
    return new Windows<>(meaning, outer).of(window);
  }

  /** A bag has no order, so only a LIMIT or an OFFSET makes a difference to it. */
  @Override
  public Relation<K> sort(Query.Sort sort) {
    return sort.cuts()
        ? meaning.model().ofTuples(sort.arity(), new Orderings<>(meaning, outer).kept(sort))
        : meaning.table(sort.input(), outer).sum(sort.arity(), row -> row.slice(0, sort.arity()));
  }

  /** R₀ ⊕ R₁ ⊕ …, where R₀ = ⟦seed⟧ and Rₙ₊₁ = ⟦step⟧ on Rₙ; if DISTINCT, only new rows count. */
  @Override
  public Relation<K> recursion(Query.Recursion recursion) {
    Relation<K> round = quantified(recursion.quantifier(), meaning.query(recursion.seed(), outer));
    Relation<K> all = round;
    for (int rounds = 0; SemiringOperations.isInhabited(round); rounds++) {
      if (rounds == meaning.recursionLimit()) {
        throw new EvaluationException(
            "the recursion of \"%s\" has not ended after %d rounds"
                .formatted(recursion.name(), rounds));
      }
      round = meaning.query(recursion.step(), outer.withWorking(recursion.name(), round));
      if (recursion.quantifier() == Quantifier.DISTINCT) {
        round =
            quantified(Quantifier.DISTINCT, round)
                .minus(all, meaning.annotations().monus("recursive UNION"));
      }
      all = all.plus(round);
    }
    return all;
  }

  private Relation<K> quantified(Quantifier quantifier, Relation<K> rows) {
    if (quantifier == Quantifier.ALL) {
      return rows;
    }
    Relation<K> all = meaning.observer().stage(Observer.Stage.BEFORE_FLAT, rows);
    return meaning
        .observer()
        .stage(Observer.Stage.AFTER_FLAT, all.flat(meaning.annotations().squash("DISTINCT")));
  }
}
