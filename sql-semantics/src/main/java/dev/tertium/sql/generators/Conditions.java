package dev.tertium.sql.generators;

import static dev.tertium.sql.generators.Feature.EXPRESSIONS;
import static dev.tertium.sql.generators.Feature.SUBQUERIES;
import static dev.tertium.sql.generators.Feature.TYPES;
import static dev.tertium.sql.generators.Feature.USER_PREDICATES;

import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;

/** The productions for conditions. */
record Conditions(Grammar grammar, Decider decider) {
  private static final BasePredicate ODD =
      BasePredicate.of("odd", 1, x -> Numbers.whole(x.head()) % 2 != 0);
  private static final BasePredicate ASCENDING =
      BasePredicate.of(
          "ascending",
          3,
          x -> x.get(0).compareTo(x.get(1)) <= 0 && x.get(1).compareTo(x.get(2)) <= 0);

  /** A WHERE clause, which is often TRUE so that results have rows. */
  Condition filter(GeneratorScope scope) {
    return decider.chance(decider.isEven() ? 70 : 55) ? any(scope) : Condition.TRUE;
  }

  Condition any(GeneratorScope scope) {
    Terms terms = grammar.terms();
    GeneratorScope below = scope.operand();
    GeneratorScope inner = scope.subquery();
    return decider
        .<Condition>operators("condition")
        .or(1, () -> decider.oneOf(Condition.TRUE, Condition.FALSE))
        .or(5, () -> new Condition.IsNull(polarity(), terms.any(below)))
        .or(16, () -> pair(below, comparison()::on))
        .or(scope.compound(2), () -> new Condition.Not(any(below)))
        .or(scope.compound(1), () -> new Condition.And(any(below), any(below)))
        .or(scope.compound(2), () -> new Condition.Or(any(below), any(below)))
        .or(
            grammar.given(2, USER_PREDICATES),
            () -> holds(decider.oneOf(ODD, ASCENDING), SqlType.INTEGER, below))
        .or(grammar.given(2, TYPES), () -> holds(StandardPredicate.BOOLEAN, SqlType.BOOLEAN, below))
        .or(grammar.given(1, TYPES), () -> holds(StandardPredicate.LIKE, SqlType.TEXT, below))
        .or(grammar.given(2, EXPRESSIONS), () -> pair(below, Condition.Same::new))
        .or(grammar.given(scope.compound(1), EXPRESSIONS), () -> new Condition.IsTrue(any(below)))
        .or(
            grammar.nested(scope, 7, SUBQUERIES),
            () -> new Condition.Exists(grammar.queries().any(inner)))
        .or(grammar.nested(scope, 11, SUBQUERIES), () -> in(scope))
        .or(grammar.nested(scope, 4, SUBQUERIES, EXPRESSIONS), () -> quantified(scope))
        .pick();
  }

  /** An ON clause, which usually equates a column of each side. */
  Condition joining(Binding left, Binding right, GeneratorScope outer) {
    GeneratorScope scope = outer.inside(Vector.of(left, right));
    Seq<Condition> equalities =
        left.attributes(0)
            .flatMap(
                a ->
                    right
                        .attributes(1)
                        .filter(b -> b.type() == a.type())
                        .map(b -> Comparison.EQUAL.on(a, b)));
    int possible = equalities.isEmpty() ? 0 : 1;
    return decider
        .<Condition>alternatives("on")
        .or(2 * possible, () -> decider.oneOf(equalities))
        .or(possible, () -> new Condition.And(decider.oneOf(equalities), any(scope.operand())))
        .or(2, () -> any(scope))
        .pick();
  }

  private Condition in(GeneratorScope scope) {
    Seq<Term> terms = decider.several(1, () -> grammar.terms().any(scope.operand()), 3, 1);
    return new Condition.In(
        polarity(), terms, grammar.queries().of(terms.map(Term::type), scope.subquery()));
  }

  private Condition quantified(GeneratorScope scope) {
    Term term = grammar.terms().any(scope.operand());
    Binding rows =
        Binding.of(grammar.queries().of(Vector.of(term.type()), scope.subquery()), "each");
    Condition test =
        decider.chance(30)
            ? any(scope.operand().inside(rows))
            : comparison().on(Substitution.lift(1).term(term, 0), rows.attributes(0).head());
    return new Condition.Any(rows, decider.chance(40) ? new Condition.Not(test) : test);
  }

  private Condition pair(GeneratorScope scope, BiFunction<Term, Term, Condition> relation) {
    Term left = grammar.terms().any(scope);
    GeneratorScope others =
        new GeneratorScope(
            scope.attributes().filter(a -> !a.equals(left)), scope.nesting(), scope.height());
    return relation.apply(
        left, grammar.terms().of(left.type(), decider.chance(15) ? scope : others));
  }

  private Condition holds(BasePredicate predicate, SqlType type, GeneratorScope scope) {
    return new Condition.Holds(
        predicate, Vector.fill(predicate.arity(), () -> grammar.terms().of(type, scope)));
  }

  private Comparison comparison() {
    return decider.oneOf(Vector.of(Comparison.values()).prepend(Comparison.EQUAL));
  }

  private Condition.Polarity polarity() {
    return decider.oneOf(Condition.Polarity.values());
  }
}
