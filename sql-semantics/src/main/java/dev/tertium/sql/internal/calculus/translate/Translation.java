package dev.tertium.sql.internal.calculus.translate;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.limit.TooLarge;
import dev.tertium.sql.internal.limit.TreeSize;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * What the two directions share. WHERE, ON and WHEN ask only whether a condition is true, so each
 * of them gets the {@link #whenTrue} of its condition.
 */
public abstract class Translation extends Rewriter {
  Translation() {}

  /** True in the target logic exactly where the condition is true in the source logic. */
  public final Condition whenTrue(Condition condition) {
    return condition.accept(new WhenTrue(this));
  }

  /** True in the target logic exactly where the condition is false in the source logic. */
  public final Condition whenFalse(Condition condition) {
    return condition.accept(new WhenFalse(this));
  }

  @Override
  public final Condition condition(Condition condition, int depth) {
    return whenTrue(condition);
  }

  @Override
  public final Term term(Term term, int depth) {
    if (!(term instanceof Term.TruthOf truth)) {
      return super.term(term, depth);
    }
    // The value of a condition says it twice, so nested ones grow exponentially.
    Term value = valueOf(truth.condition());
    if (TreeSize.broken(value).contains(Limit.SIZE)) {
      throw new TooLarge(Limit.SIZE);
    }
    return value;
  }

  /** The same constructor on translated children. */
  final Condition below(Condition condition) {
    return super.condition(condition, 0);
  }

  /** Where a predicate, whose arguments are already translated, is false. */
  abstract Condition fails(Condition.Holds holds);

  /** Where a value counts against t NOT IN Q if it is in the column of Q that belongs to t. */
  abstract Condition mayMatch(Term term, Term column);

  /** Where a condition of the source is anything but false. */
  abstract Condition whenNotFalse(Condition condition);

  /** Where a condition of the source is anything but true. */
  abstract Condition whenNotTrue(Condition condition);

  /** The boolean that a condition of the source has. */
  abstract Term valueOf(Condition condition);

  /** NOT EXISTS (SELECT * FROM Q : φ WHERE each tᵢ⁺ may match 0.φᵢ). */
  final Condition absent(Condition.In in) {
    Binding rows =
        new Binding(
            new Table.Derived(query(in.query(), 0)), "q", Binding.numbered("c", in.terms().size()));
    Seq<Term> lifted = Substitution.lift(1).terms(terms(in.terms(), 0), 0);
    return noRow(rows, Condition.all(lifted.zipWith(rows.attributes(0), this::mayMatch)));
  }

  final Condition present(Condition.In in) {
    return below(new Condition.In(Condition.Polarity.POSITIVE, in.terms(), in.query()));
  }

  static Condition noRow(Binding rows, Condition test) {
    return new Condition.Not(
        new Condition.Exists(new Query.SelectStar(Quantifier.ALL, Vector.of(rows), test)));
  }

  /** t IS [NOT] NULL for each term, save the constants, of which the answer is known. */
  static Seq<Condition> nullTests(Condition.Polarity polarity, Seq<Term> terms) {
    return terms
        .filter(term -> !(term instanceof Term.Constant constant && constant.value().isNotNull()))
        .distinct()
        .map(term -> new Condition.IsNull(polarity, term));
  }

  /** Whether the form of a condition shows that it is true or false in either logic. */
  static boolean isDecided(Condition condition) {
    return condition instanceof Condition.Not not
        ? isDecided(not.operand())
        : condition instanceof Condition.Literal
            || condition instanceof Condition.IsNull
            || condition instanceof Condition.Exists
            || condition instanceof Condition.IsTrue
            || condition instanceof Condition.Same;
  }
}
