package dev.tertium.rules.internal.verify;

import dev.tertium.rules.internal.kernel.AggregateLaws;
import dev.tertium.rules.internal.kernel.Implications;
import dev.tertium.rules.internal.kernel.Instance;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.Truths;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.NullRejection;
import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Changes a function only where it breaks a side condition, so each that meets them is reached.
 *
 * @param earlier the meanings of the variables that are declared before it
 */
record ConstrainedMeanings(RuleQueries queries, Instance earlier) {
  Meaning of(Symbol symbol, Meaning meaning) {
    if (meaning instanceof Meaning.Aggregates aggregates
        && Symbol.callIn(aggregates.body().head()).isEmpty()) {
      return queries
          .rule()
          .conditions(SideCondition.Combines.class)
          .find(it -> it.total().equals(symbol))
          .<Meaning>flatMap(
              it ->
                  AggregateLaws.combining(
                      earlier.get(it.partial().label(), Meaning.Aggregates.class)))
          .getOrElse(meaning);
    }
    if (!(meaning instanceof Meaning.Terms function)) {
      return meaning;
    }
    Term body = function.body().head();
    for (SideCondition condition : queries.rule().conditions()) {
      if (condition instanceof SideCondition.RejectsNull it && it.symbol().equals(symbol)) {
        body = rejecting(it, Truths.condition(body));
      } else if (condition instanceof SideCondition.Implies it && it.premise().equals(symbol)) {
        body = implying(it, Truths.condition(body));
      } else if (condition instanceof SideCondition.OnEmpty it && it.expression().equals(symbol)) {
        return new Meaning.Terms(function.parameters(), Vector.of(onEmpty(it, body)));
      }
    }
    return new Meaning.Terms(function.parameters(), Vector.of(defined(symbol, body)));
  }

  private Term rejecting(SideCondition.RejectsNull rejects, Condition test) {
    if (queries.logic() != Logic.TWO_VALUED
        && new NullRejection(it -> rejects.parameters().contains(it.table())).rejects(test)) {
      return Truths.term(test);
    }
    Seq<Condition> valued =
        rejects
            .parameters()
            .map(
                i ->
                    new Condition.IsNull(
                        Condition.Polarity.NEGATED, queries.arguments(rejects.symbol()).get(i)));
    return Truths.term(new Condition.And(test, Condition.any(valued.append(Truths.UNKNOWN))));
  }

  /** False where it would be true without its conclusion. */
  private Term implying(SideCondition.Implies implies, Condition premise) {
    Condition conclusion =
        Implications.conclusion(
            implies, earlier.get(implies.conclusion().label(), Meaning.Terms.class));
    Condition allowed = new Condition.IsTrue(conclusion);
    return Truths.term(
        premise == Condition.TRUE
            ? allowed
            : new Condition.And(
                premise,
                new Condition.Or(allowed, new Condition.Not(new Condition.IsTrue(premise)))));
  }

  private Term onEmpty(SideCondition.OnEmpty condition, Term body) {
    Aggregate aggregate =
        earlier.get(condition.aggregates().label(), Meaning.Aggregates.class).body().head();
    Term none = AggregateLaws.ofNone(aggregate);
    Term empty =
        Symbol.callIn(aggregate).isDefined()
            ? AggregateAbstraction.decoded(condition.aggregates(), none)
            : none;
    Term value =
        condition
            .value()
            .fold(
                () -> new Term.Constant(Value.nullOf(body.type())),
                it ->
                    Substitution.lift(1)
                        .term(earlier.get(it.label(), Meaning.Terms.class).body().head(), 0));
    return new Term.Case(
        Vector.of(
            new Term.Branch(
                new Condition.Same(queries.arguments(condition.expression()).head(), empty),
                value)),
        body);
  }

  private Term defined(Symbol symbol, Term body) {
    boolean isColumn = body instanceof Term.Attribute && symbol.parameters().isEmpty();
    if (!queries.rule().conditions().contains(new SideCondition.Defined(symbol))
        || isColumn
        || Facts.of(queries.schema())
            .insideUnknown(Meaning.tablesOf(queries.parameters(symbol)))
            .neverNull(body, Condition.TRUE)) {
      return body;
    }
    return symbol.role() == Role.PREDICATE
        ? Truths.term(new Condition.IsTrue(Truths.condition(body)))
        : new Term.Coalesce(Vector.of(body, SampleMeanings.constants(body.type()).head()));
  }
}
