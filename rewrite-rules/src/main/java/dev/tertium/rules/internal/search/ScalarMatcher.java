package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.Congruence;
import dev.tertium.rules.internal.kernel.Truths;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.IntSupplier;

/**
 * Matches terms and conditions, up to the order of AND and OR and the direction of a comparison.
 *
 * @param context the columns of each table of the pattern's context
 */
record ScalarMatcher(Equation rule, IntSupplier ids, Seq<Seq<ColumnImage>> context) {

  /** AND or OR, as an operator on lists. */
  enum Junction {
    ALL,
    ANY;

    Seq<Condition> parts(Condition condition) {
      return this == ALL ? condition.conjuncts() : condition.disjuncts();
    }

    Condition of(Seq<Condition> parts) {
      return this == ALL ? Condition.all(parts) : Condition.any(parts);
    }
  }

  ScalarMatcher inside(Seq<Seq<ColumnImage>> tables) {
    return new ScalarMatcher(rule, ids, tables.appendAll(context));
  }

  boolean isList(Term pattern) {
    return pattern instanceof Term.Attribute column
        ? image(column).isList()
        : Symbol.callIn(pattern)
            .exists(call -> Symbol.of(call).result().range() == Slot.Range.LIST);
  }

  /** The goal that a term of the pattern stands for these, which are one unless it is a list. */
  Goal terms(Term pattern, Seq<Term> subjects) {
    if (pattern instanceof Term.Attribute column) {
      return image(column).is(subjects);
    }
    for (Term.Apply call : Symbol.callIn(pattern)) {
      Goal goal = calling(call, it -> it.is(subjects));
      return call.arguments().isEmpty() ? goal : Goal.later(Match.Stage.FUNCTIONS, goal);
    }
    Term subject = subjects.head();
    if (pattern instanceof Term.TruthOf truth) {
      return Goal.when(
          subject instanceof Term.TruthOf,
          () -> condition(truth.condition(), Truths.condition(subject)));
    }
    if (pattern instanceof Term.Constant constant) {
      return subject instanceof Term.Constant other
              && constant.value().toString().equals(other.value().toString())
          ? Goal.MET
          : Goal.FAILED;
    }
    return Goal.when(
        !(pattern instanceof Term.Apply call
            && subject instanceof Term.Apply other
            && !call.function().equals(other.function())),
        () -> children(pattern, subject));
  }

  Goal condition(Condition pattern, Condition subject) {
    if (Symbol.callIn(pattern).isDefined()) {
      return terms(new Term.TruthOf(pattern), Vector.of(Truths.term(subject)));
    }
    if (pattern.getClass() != subject.getClass()) {
      return Goal.FAILED;
    }
    if (pattern instanceof Condition.And || pattern instanceof Condition.Or) {
      Junction junction = pattern instanceof Condition.And ? Junction.ALL : Junction.ANY;
      return parts(
          junction, junction.parts(pattern), junction.parts(subject), ScalarMatcher::noneLeft);
    }
    if (pattern instanceof Condition.Holds holds) {
      return Goal.some(
          Congruence.directions((Condition.Holds) subject)
              .filter(it -> ((Condition.Holds) it).predicate().equals(holds.predicate())),
          it -> children(pattern, it));
    }
    if (subject instanceof Condition.Same same) {
      return Goal.some(
          Vector.of(same, new Condition.Same(same.right(), same.left())),
          it -> children(pattern, it));
    }
    if (pattern instanceof Condition.Exists exists) {
      return new QueryMatcher(this).existence(exists.query(), ((Condition.Exists) subject).query());
    }
    if (pattern instanceof Condition.Any any && subject instanceof Condition.Any other) {
      return new FromMatcher(this)
          .each(
              Vector.of(any.rows()),
              Vector.of(other.rows()),
              (inner, open) -> inner.condition(any.test(), open.condition(other.test(), 0)));
    }
    boolean differs =
        (pattern instanceof Condition.Literal && pattern != subject)
            || (pattern instanceof Condition.IsNull test
                && test.polarity() != ((Condition.IsNull) subject).polarity())
            || (pattern instanceof Condition.In in
                && in.polarity() != ((Condition.In) subject).polarity());
    return Goal.when(!differs, () -> children(pattern, subject));
  }

  static Goal noneLeft(Seq<Condition> left) {
    return left.isEmpty() ? Goal.MET : Goal.FAILED;
  }

  /** Matches the operands of AND or OR in any order; {@code rest} gets those that are left. */
  Goal parts(
      Junction junction,
      Seq<Condition> patterns,
      Seq<Condition> subjects,
      Function<Seq<Condition>, Goal> rest) {
    for (Condition rigid : patterns.find(it -> Symbol.callIn(it).isEmpty())) {
      return Goal.some(
          subjects,
          subject ->
              condition(rigid, subject)
                  .and(
                      Goal.knowing(
                          match ->
                              parts(
                                  junction,
                                  patterns.remove(rigid),
                                  subjects.remove(subject),
                                  rest))));
    }
    Seq<Term.Apply> calls =
        patterns.flatMap(Symbol::callIn).sortBy(call -> call.arguments().size());
    return Goal.later(Match.Stage.FUNCTIONS, shared(junction, calls, subjects, rest));
  }

  /** A goal about a call, once its arguments are known. */
  Goal calling(Term.Apply call, Function<SymbolCall, Goal> goal) {
    return Goal.knowing(match -> Goal.some(call(call, match), goal));
  }

  /** What a column, a constant or a call of a known function stands for. */
  Option<Seq<Term>> image(Term pattern, Match match) {
    if (pattern instanceof Term.Attribute column) {
      return image(column).in(match);
    }
    return pattern instanceof Term.Constant
        ? Option.of(Vector.of(pattern))
        : Symbol.callIn(pattern).flatMap(it -> call(it, match)).flatMap(it -> it.image(match));
  }

  /** Each predicate takes all the operands that it can, or one, if the next could take as many. */
  private Goal shared(
      Junction junction,
      Seq<Term.Apply> calls,
      Seq<Condition> subjects,
      Function<Seq<Condition>, Goal> rest) {
    if (calls.isEmpty()) {
      return Goal.knowing(match -> rest.apply(subjects));
    }
    Function<Seq<Condition>, Goal> after =
        taken -> shared(junction, calls.tail(), taken.foldLeft(subjects, Seq::remove), rest);
    return calling(
        calls.head(),
        call ->
            Goal.knowing(
                match -> {
                  for (Seq<Term> known : call.image(match)) {
                    Seq<Option<Condition>> found =
                        junction
                            .parts(Truths.condition(known.head()))
                            .map(
                                part ->
                                    subjects.find(
                                        it ->
                                            it.getClass() == part.getClass()
                                                && Congruence.holds(it, part)));
                    return Goal.some(Option.sequence(found), after);
                  }
                  Seq<Condition> possible = call.computable(subjects);
                  boolean contested =
                      possible.size() > 1
                          && calls
                              .tail()
                              .exists(next -> next.arguments().equals(calls.head().arguments()));
                  Seq<Seq<Condition>> choices =
                      contested ? possible.map(Vector::of) : Vector.of(possible);
                  return Goal.some(
                      choices,
                      taken ->
                          call.is(Vector.of(Truths.term(junction.of(taken))))
                              .and(after.apply(taken)));
                }));
  }

  private Option<SymbolCall> call(Term.Apply call, Match match) {
    return Option.traverse(call.arguments(), argument -> image(argument, match))
        .map(arguments -> new SymbolCall(Symbol.of(call), arguments));
  }

  private ColumnImage image(Term.Attribute column) {
    return context.get(column.table()).get(column.column());
  }

  private Goal children(Node pattern, Node subject) {
    return Goal.when(
        pattern.getClass() == subject.getClass(),
        () ->
            Goal.pairwise(
                Subtrees.of(pattern), Subtrees.of(subject), (a, b) -> child(a.node(), b.node())));
  }

  private Goal child(Node pattern, Node subject) {
    if (pattern instanceof Term term && subject instanceof Term other) {
      return terms(term, Vector.of(other));
    }
    if (pattern instanceof Condition condition && subject instanceof Condition other) {
      return condition(condition, other);
    }
    return pattern instanceof Query query && subject instanceof Query other
        ? new QueryMatcher(this).inOrder(query, other)
        : Goal.FAILED;
  }
}
