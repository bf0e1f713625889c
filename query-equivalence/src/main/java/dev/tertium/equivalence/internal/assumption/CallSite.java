package dev.tertium.equivalence.internal.assumption;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/** A call of a built-in function in one of a problem's queries. */
record CallSite(Term.Apply term, Lineages context, Query query, Problem problem) {
  Lineage lineage() {
    return context.of(term);
  }

  boolean follows(Convention convention) {
    return problem.follows(convention);
  }

  boolean is(Property property) {
    return Builtin.is(term.function(), property);
  }

  boolean takes(SqlType type) {
    return term.arguments().exists(argument -> argument.type() == type);
  }

  boolean takesDates() {
    return takes(SqlType.DATE) || takes(SqlType.TIMESTAMP);
  }

  /** Whether it does more than hand on one of its arguments. */
  boolean computes() {
    return !is(Property.IDENTITY)
        && !is(Property.WIDENING)
        && term.function().nulls() != ScalarFunction.Nulls.ARBITRARY;
  }

  /** Whether the prover knows what it computes. */
  boolean computesExactly() {
    return computes() && ((Builtin) term.function()).definition().meaning(term.type()).isDefined();
  }

  /** Whether it is arithmetic on stored integers that can make a larger one. */
  boolean mayOverflow() {
    return term.function() instanceof Arithmetic
        && term.type() == SqlType.INTEGER
        && is(Property.UNIFORM)
        && !is(Property.DIVISION)
        && computesExactly()
        && !lineage().sources().isEmpty()
        && !(term.arguments().last() instanceof Term.Constant constant
            && (constant.value().equals(Value.of(0))
                || (term.function() == Arithmetic.MULTIPLY
                    && constant.value().equals(Value.of(1)))));
  }

  /** Something that two calls share only if equal arguments are also written alike. */
  String origin() {
    return problem.origin(lineage(), query);
  }

  Seq<String> itselfIf(boolean concerned) {
    // A call on constants is still there only if it could not be computed.
    boolean isOpen =
        concerned
            && (!lineage().sources().isEmpty()
                || term.arguments().forAll(Term.Constant.class::isInstance));
    return isOpen ? Vector.of(lineage().text()) : Vector.empty();
  }

  Seq<String> argumentIf(boolean concerned) {
    return concerned ? Vector.of(context.of(term.arguments().head()).text()) : Vector.empty();
  }

  /** The columns of some types that flow into it, and the infinite constants. */
  Seq<String> sourcesIf(boolean concerned, Predicate<SqlType> test) {
    return concerned
        ? lineage()
            .sources(test)
            .map(Object::toString)
            .appendAll(
                lineage()
                    .literals()
                    .filter(it -> Infinities.has(it) && test.test(it.type()))
                    .map(Object::toString))
        : Vector.empty();
  }

  Seq<String> looseSources(SqlType type) {
    return follows(Convention.DYNAMIC_TYPING)
        ? ValueAssumptions.loose(lineage(), type, problem)
        : Vector.empty();
  }
}
