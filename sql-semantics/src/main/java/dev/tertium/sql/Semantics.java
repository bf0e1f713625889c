package dev.tertium.sql;

import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.sortedlist.SortedListRelations;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.calculus.reference.Environment;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.internal.calculus.reference.Observer;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.math.BigInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The reference semantics under one logic and one model of relations. It is the specification, and
 * makes no attempt to be fast. Where SQL leaves a choice open, it takes the first alternative.
 *
 * @param <B> the truth values
 * @param <K> the annotations
 */
public final class Semantics<B, K> {
  private final Sem<B> sem;
  private final RelationFactory<K> model;
  private final int recursionLimit;

  private Semantics(Sem<B> sem, RelationFactory<K> model, int recursionLimit) {
    this.sem = sem;
    this.model = model;
    this.recursionLimit = recursionLimit;
  }

  /** The semantics over any model of relations. */
  public static <B, K> Semantics<B, K> of(Sem<B> sem, RelationFactory<K> model) {
    return new Semantics<>(sem, model, Interpretation.DEFAULT_RECURSION_LIMIT);
  }

  /** The semantics over bags, which is SQL's. */
  public static <B> Semantics<B, BigInteger> ofBags(Sem<B> sem) {
    return of(sem, SortedListRelations.over(Naturals.INSTANCE));
  }

  /** The same, with another number than 1000 for the rounds that a recursion may take. */
  public Semantics<B, K> withRecursionLimit(int rounds) {
    return new Semantics<>(sem, model, rounds);
  }

  /** ⟦Q⟧ on a database whose rows are each annotated with one. */
  public Either<Diagnostic, Relation<K>> evaluate(Query query, Database database) {
    return evaluate(query, Interpretation.of(sem, model, database).tables());
  }

  /** ⟦Q⟧ on annotated tables. */
  public Either<Diagnostic, Relation<K>> evaluate(
      Query query, Function<Table.Stored, Relation<K>> tables) {
    return attempt(query, () -> on(tables).query(query));
  }

  /** ⟦c⟧η, where η has a row for each table of the condition's context, innermost first. */
  public Either<Diagnostic, B> evaluate(Condition condition, Seq<Tuple> rows, Database database) {
    return attempt(condition, () -> on(database).condition(condition, Environment.of(rows)));
  }

  /** ⟦t⟧η, where η has a row for each table of the term's context, innermost first. */
  public Either<Diagnostic, Value> evaluate(Term term, Seq<Tuple> rows, Database database) {
    return attempt(term, () -> on(database).term(term, Environment.of(rows)));
  }

  private Interpretation<B, K> on(Database database) {
    return on(Interpretation.of(sem, model, database).tables());
  }

  private Interpretation<B, K> on(Function<Table.Stored, Relation<K>> tables) {
    return new Interpretation<>(sem, model, tables, Choices.FIRST, Observer.none(), recursionLimit);
  }

  private static <R> Either<Diagnostic, R> attempt(Node node, Supplier<R> evaluation) {
    try {
      return Either.right(DeepThreads.over(node, evaluation));
    } catch (EvaluationException e) {
      return Either.left(Diagnostic.of(e));
    }
  }
}
