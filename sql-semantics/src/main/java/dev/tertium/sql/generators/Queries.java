package dev.tertium.sql.generators;

import static dev.tertium.sql.generators.Feature.ERRORS;
import static dev.tertium.sql.generators.Feature.GROUPING;
import static dev.tertium.sql.generators.Feature.RECURSION;
import static dev.tertium.sql.generators.Feature.SET_SEMANTICS;
import static dev.tertium.sql.generators.Feature.SORTING;
import static dev.tertium.sql.generators.Feature.VALUES;
import static dev.tertium.sql.generators.Feature.WINDOWS;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** The productions for queries. */
record Queries(Grammar grammar, Decider decider) {
  /** A closed query. Even odds would make it large, so then its depth is drawn too. */
  Query closed() {
    return any(
        decider.isEven()
            ? new GeneratorScope(
                Vector.empty(), decider.oneOf(0, 1, 1, 2, 2, 3), decider.oneOf(1, 2, 2, 3))
            : GeneratorScope.of(Vector.empty()));
  }

  /** A query with whatever columns it likes. */
  Query any(GeneratorScope scope) {
    GeneratorScope inner = scope.subquery();
    return decider
        .<Query>operators("query")
        .or(12, () -> select(grammar.tables().from(scope), scope, this::someTerms))
        .or(3, () -> star(scope))
        .or(grammar.nested(scope, 5), () -> setOperation(any(inner), inner))
        .or(grammar.given(1, VALUES), () -> values(someTerms(inner).map(Term::type), inner))
        .or(grammar.given(5, GROUPING), () -> grammar.analytics().group(scope))
        .or(grammar.nested(scope, 3, WINDOWS), () -> grammar.analytics().window(scope))
        .or(grammar.nested(scope, 3, SORTING), () -> sort(any(inner), inner))
        .or(grammar.nested(scope, 1, RECURSION), () -> recursion(inner))
        .pick();
  }

  /** A query with given types of columns. */
  Query of(Seq<SqlType> types, GeneratorScope scope) {
    GeneratorScope inner = scope.subquery();
    return decider
        .<Query>alternatives("query")
        .or(14, () -> select(grammar.tables().from(scope), scope, at -> termsOf(types, at)))
        .or(grammar.nested(scope, 2), () -> setOperation(of(types, inner), inner))
        .or(grammar.given(1, VALUES), () -> values(types, inner))
        .pick();
  }

  /** A query of one column that, unless errors are wanted, has at most one row. */
  Query single(SqlType type, GeneratorScope scope) {
    Seq<SqlType> types = Vector.of(type);
    return decider
        .<Query>alternatives("single row")
        .or(1, () -> select(Vector.empty(), scope.withoutSubqueries(), at -> termsOf(types, at)))
        .or(grammar.given(6, GROUPING), () -> grammar.analytics().total(type, scope))
        .or(grammar.given(3, SORTING), () -> first(grammar.tables().derived(of(types, scope))))
        .or(grammar.given(2, ERRORS), () -> of(types, scope))
        .pick();
  }

  private Query select(
      Seq<Binding> from, GeneratorScope outer, Function<GeneratorScope, Seq<Term>> items) {
    GeneratorScope scope = outer.inside(from);
    Condition where = grammar.conditions().filter(scope);
    Seq<Term> terms = decider.group("items", () -> items.apply(scope));
    return new Query.Select(
        grammar.quantifier(20), terms.zipWith(names(terms.size()), Item::new), from, where);
  }

  private Query star(GeneratorScope scope) {
    Seq<Binding> from = grammar.tables().from(scope);
    return new Query.SelectStar(
        grammar.quantifier(20), from, grammar.conditions().filter(scope.inside(from)));
  }

  private Query setOperation(Query left, GeneratorScope scope) {
    SetOperator operator =
        grammar.has(SET_SEMANTICS) ? decider.oneOf(SetOperator.values()) : SetOperator.UNION;
    return new Query.SetOperation(operator, grammar.quantifier(50), left, of(left.types(), scope));
  }

  private Query values(Seq<SqlType> types, GeneratorScope scope) {
    return new Query.Values(
        names(types.size()), decider.several(1, () -> termsOf(types, scope), 1, 2, 1));
  }

  private Query sort(Query query, GeneratorScope scope) {
    Binding input = grammar.tables().derived(query);
    int arity = input.arity() > 1 && decider.chance(25) ? input.arity() - 1 : input.arity();
    Analytics analytics = grammar.analytics();
    Seq<SortKey> keys =
        analytics.settled(analytics.order(scope.inside(input)), input.attributes(0).take(arity));
    Seq<Long> large = decider.isEven() ? Vector.of(10L, 100L, 1000L) : Vector.empty();
    Option<Long> limit =
        decider.oneOf(
            Vector.of(-1L, 1L, 2L, 2L, 3L, 3L, 0L)
                .appendAll(large)
                .map(n -> Option.when(n >= 0, n)));
    long offset =
        !decider.chance(25)
            ? 0
            : large.isEmpty() ? 1 : decider.oneOf(large.prependAll(Vector.of(1L, 1L, 2L)));
    return new Query.Sort(input, keys, offset, limit, arity);
  }

  private Query first(Binding input) {
    Seq<SortKey> keys = grammar.analytics().settled(Vector.empty(), input.attributes(0));
    return new Query.Sort(input, keys, 0, Option.of(1L), 1);
  }

  /** The first column counts the rounds, or else UNION ends a recursion that makes no new value. */
  private Query recursion(GeneratorScope scope) {
    Seq<SqlType> types = decider.several(0, grammar.terms()::type, 1, 2).prepend(SqlType.INTEGER);
    Query seed = of(types, scope.withoutSubqueries());
    String name = grammar.alias("rec");
    Binding working = new Binding(new Table.Working(name, types), name, names(types.size()));
    Seq<Binding> from = decider.several(0, grammar.tables()::stored, 1, 1).prepend(working);
    GeneratorScope inner = scope.inside(from).withoutSubqueries();
    Condition where = grammar.conditions().filter(inner);
    Quantifier quantifier = grammar.quantifier(50);
    Seq<Term> row = termsOf(types, new GeneratorScope(inner.attributes(), 0, 0));
    if (quantifier == Quantifier.ALL) {
      Term counter = working.attributes(0).head();
      row = row.update(0, Arithmetic.ADD.of(counter, integer(1)));
      where =
          Condition.all(
              Vector.of(
                  Comparison.AT_LEAST.on(counter, integer(0)),
                  Comparison.LESS.on(counter, integer(2)),
                  where));
    }
    Query step =
        new Query.Select(Quantifier.ALL, row.zipWith(working.names(), Item::new), from, where);
    return new Query.Recursion(name, quantifier, seed, step);
  }

  private Seq<Term> someTerms(GeneratorScope scope) {
    return decider.several(1, () -> grammar.terms().any(scope), 4, 4, 1);
  }

  private Seq<Term> termsOf(Seq<SqlType> types, GeneratorScope scope) {
    return types.map(type -> grammar.terms().of(type, scope));
  }

  private static Seq<String> names(int count) {
    return Binding.numbered("x", count);
  }

  private static Term integer(long value) {
    return new Term.Constant(Value.of(value));
  }
}
