package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.sortedlist.SortedListRelations;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.math.BigInteger;
import java.util.function.Function;

/**
 * ⟦·⟧ for one logic, one model of relations and one database. The clauses are in the four classes
 * that it hands each family of syntax to.
 *
 * @param tables the relation stored under each name
 * @param recursionLimit the number of rounds after which a recursion is an error
 */
public record Interpretation<B, K>(
    Sem<B> sem,
    RelationFactory<K> model,
    Function<Table.Stored, Relation<K>> tables,
    Choices choices,
    Observer<B, K> observer,
    int recursionLimit) {
  public static final int DEFAULT_RECURSION_LIMIT = 1000;

  /** The interpretation in which each row of a database is annotated with one. */
  public static <B, K> Interpretation<B, K> of(
      Sem<B> sem, RelationFactory<K> model, Database database) {
    return new Interpretation<>(
        sem,
        model,
        table -> model.ofTuples(table.types().size(), database.rows(table.name())),
        Choices.FIRST,
        Observer.none(),
        DEFAULT_RECURSION_LIMIT);
  }

  /** SQL's own interpretation: bags, in the sorted-list model. */
  public static <B> Interpretation<B, BigInteger> ofBags(Sem<B> sem, Database database) {
    return of(sem, SortedListRelations.over(Naturals.INSTANCE), database);
  }

  public Interpretation<B, K> choosing(Choices other) {
    return new Interpretation<>(sem, model, tables, other, observer, recursionLimit);
  }

  public Interpretation<B, K> observedBy(Observer<B, K> other) {
    return new Interpretation<>(sem, model, tables, choices, other, recursionLimit);
  }

  /** ⟦Q⟧ for a closed query. */
  public Relation<K> query(Query query) {
    return query(query, Environment.empty());
  }

  /** The rows of a closed query, in an order that its outermost ORDER BY allows. */
  public Seq<Tuple> sequence(Query query) {
    Environment<K> none = Environment.empty();
    Orderings<B, K> orderings = new Orderings<>(this, none);
    return query instanceof Query.Sort sort
        ? orderings.sequence(sort)
        : orderings.inAnyOrder(query, query(query, none));
  }

  /** ⟦Q⟧η. */
  public Relation<K> query(Query query, Environment<K> outer) {
    return observer.query(query, outer, () -> query.accept(new QuerySemantics<>(this, outer)));
  }

  /** ⟦T⟧η. */
  public Relation<K> table(Binding binding, Environment<K> outer) {
    return observer.table(
        binding, outer, () -> binding.table().accept(new TableSemantics<>(this, outer)));
  }

  /** ⟦T₁, …, Tₙ⟧η = ⟦T₁⟧η × … × ⟦Tₙ⟧η × Rone. */
  public Relation<K> product(Seq<Binding> tables, Environment<K> outer) {
    return tables.map(binding -> table(binding, outer)).foldRight(model.rone(), Relation::times);
  }

  /** ⟦c⟧η. */
  public B condition(Condition condition, Environment<K> environment) {
    return observer.condition(
        condition,
        environment,
        () -> condition.accept(new ConditionSemantics<>(this, environment)));
  }

  /** ⟦t⟧η. */
  public Value term(Term term, Environment<K> environment) {
    return observer.term(
        term, environment, () -> term.accept(new TermSemantics<>(this, environment)));
  }

  /** ⟦t₁, …, tₙ⟧η. */
  public Tuple terms(Seq<Term> terms, Environment<K> environment) {
    return Tuple.ofAll(terms.map(term -> term(term, environment)));
  }

  /** σ_c ⟦T⃗⟧η: the rows of a FROM clause for which a condition is true. */
  Relation<K> rows(Seq<Binding> from, Condition where, Environment<K> outer) {
    Relation<K> all = observer.stage(Observer.Stage.PRODUCT, product(from, outer));
    return observer.stage(
        Observer.Stage.SELECTION,
        all.sel(row -> sem.isTrue(condition(where, outer.push(from, row)))));
  }

  /**
   * What a choice among some rows is about. Where correlated terms have other values on the same
   * rows, the choice is another.
   */
  Seq<Tuple> situation(Seq<Tuple> rows, Seq<Term> terms, Function<Tuple, Environment<K>> at) {
    Interpretation<B, K> unobserved = observedBy(Observer.none());
    return rows.map(row -> row.concat(unobserved.terms(terms, at.apply(row))));
  }

  SemiringOperations<K> annotations() {
    return new SemiringOperations<>(model.semiring());
  }
}
