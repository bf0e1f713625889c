package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.Scoping;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** A call of a rule's function, with what its arguments stand for. */
record SymbolCall(Symbol symbol, Seq<Seq<Term>> arguments) {
  /** Ids that no open table of a match has. */
  private static final int FIRST_PARAMETER = Integer.MIN_VALUE;

  /** What a call stands for, if its function is known. */
  Option<Seq<Term>> image(Match match) {
    return match
        .functions()
        .get(symbol.label())
        .filter(it -> it instanceof Meaning.Terms known && known.parameters().equals(types()))
        .map(it -> Scoping.passing(arguments).terms(((Meaning.Terms) it).body(), 0));
  }

  /** Those of some nodes that the function could compute from its arguments. */
  <N extends Node> Seq<N> computable(Seq<N> nodes) {
    Seq<Term> all = arguments.flatMap(list -> list);
    return nodes.filter(new Abstraction(all, all)::covers);
  }

  /** The goal that the call stands for these terms. The kernel compares a second use. */
  Goal is(Seq<Term> terms) {
    return defining(
        symbol.result().admits(terms) && canCompute(terms),
        () ->
            new Meaning.Terms(
                types(), Scoping.closing(ids()).terms(abstraction().terms(terms, 0), 0)));
  }

  Goal aggregates(Seq<Aggregate> aggregates) {
    return defining(
        canCompute(aggregates.flatMap(Aggregate::arguments)),
        () ->
            new Meaning.Aggregates(
                types(),
                aggregates.map(
                    it -> Scoping.closing(ids()).aggregate(abstraction().aggregate(it, 0), 0))));
  }

  Goal windows(Seq<WindowCall> calls) {
    return defining(
        canCompute(calls.flatMap(Subtrees::termsOf)),
        () ->
            new Meaning.Windows(
                types(),
                calls.map(it -> Scoping.closing(ids()).call(abstraction().call(it, 0), 0))));
  }

  Goal ordering(Seq<SortKey> keys) {
    return defining(
        canCompute(keys.map(SortKey::term)),
        () ->
            new Meaning.Ordering(
                types(), Scoping.closing(ids()).keys(abstraction().keys(keys, 0), 0)));
  }

  private boolean canCompute(Seq<Term> terms) {
    return computable(terms).size() == terms.size();
  }

  private Goal defining(boolean possible, Supplier<Meaning> meaning) {
    return Goal.when(
        possible,
        () ->
            Goal.noting(
                match ->
                    match.functions().containsKey(symbol.label())
                        ? match
                        : match.with(symbol, meaning.get())));
  }

  private Seq<Seq<SqlType>> types() {
    return arguments.map(list -> list.map(Term::type));
  }

  private Seq<Integer> ids() {
    return Vector.tabulate(arguments.size(), i -> FIRST_PARAMETER + i);
  }

  private Abstraction abstraction() {
    return new Abstraction(
        arguments.flatMap(list -> list),
        Meaning.tablesOf(types()).zipWith(ids(), Binding::attributes).flatMap(list -> list));
  }
}
