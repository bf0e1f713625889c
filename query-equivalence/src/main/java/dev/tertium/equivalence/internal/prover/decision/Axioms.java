package dev.tertium.equivalence.internal.prover.decision;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Formulas;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.OpenBinder;
import dev.tertium.equivalence.internal.prover.algebra.Pick;
import dev.tertium.equivalence.internal.prover.algebra.Polynomials;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.equivalence.internal.prover.algebra.Summand;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.law.FunctionLaws;
import dev.tertium.sql.schema.Constraint;
import io.vavr.collection.Array;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What is true of binders and rows. Each axiom holds on every database for some values of its new
 * variables, so adding it to a formula keeps any model that a database gives.
 */
final class Axioms {
  /** A formula, with the variables that it introduces. */
  record Axiom(Lemma lemma, Seq<Expr> witnesses, Expr formula) {}

  private final Algebra algebra;
  private final Formulas formulas;
  private final Polynomials numbers;
  private final BiFunction<Condition, Seq<Expr>, Expr> isFalse;
  private final UnaryOperator<Expr> name;

  /**
   * @param isFalse the formula that a condition is false of a row, in SQL's own logic
   * @param name a variable for a sum, by which an axiom about it escapes the normaliser
   */
  Axioms(
      Algebra algebra, BiFunction<Condition, Seq<Expr>, Expr> isFalse, UnaryOperator<Expr> name) {
    this.algebra = algebra;
    this.formulas = algebra.formulas;
    this.numbers = algebra.polynomials;
    this.isFalse = isFalse;
    this.name = name;
  }

  Axiom witness(Expr exists) {
    OpenBinder scope = algebra.rewriting.open(exists);
    return new Axiom(Lemma.WITNESS, scope.variables(), formulas.implies(exists, scope.guard()));
  }

  Axiom instance(Expr exists, OpenBinder scope, Seq<Expr> values) {
    return plain(
        Lemma.INSTANCE,
        formulas.implies(algebra.rewriting.instance(scope, values).guard(), exists));
  }

  Axiom row(Expr member) {
    String table = (String) member.label;
    Seq<Constraint.Check> checks =
        algebra.tables.definition(table).constraints(Constraint.Check.class);
    checks.forEach(algebra.tables::relyOn);
    Expr passed =
        noneIsFalse(
            checks.map(Constraint.Check::condition), algebra.tables.row(table, member.args));
    return plain(
        Lemma.ROW_OBEYS_SCHEMA,
        formulas.implies(member, formulas.and(algebra.tables.constraintsOn(member), passed)));
  }

  /** Some laws of a function, or of a type, hold of these arguments. */
  Axiom laws(Seq<Condition> laws, Seq<Expr> arguments) {
    return plain(Lemma.FUNCTION_LAW, noneIsFalse(laws, arguments));
  }

  Axiom infinities(Expr value) {
    Term column = new Term.Attribute(0, 0, value.sort.type());
    return laws(Array.of(FunctionLaws.ofInfinities(column)), Array.of(value));
  }

  /** Some formulas say of a text what no text fulfils. */
  Axiom patterns(Expr text, Seq<Expr> contradictory) {
    return plain(
        Lemma.PATTERNS,
        formulas.or(formulas.isNull(text), formulas.not(formulas.and(contradictory))));
  }

  /** A condition that cannot be read is left out. */
  private Expr noneIsFalse(Seq<Condition> conditions, Seq<Expr> row) {
    Seq<Expr> broken = Array.empty();
    for (Condition condition : conditions) {
      try {
        broken = broken.append(isFalse.apply(condition, row));
      } catch (ProofLog.GiveUp unreadable) {
        algebra.log.spend(1);
      }
    }
    return formulas.not(formulas.or(broken));
  }

  /** A function is evaluated where the model gives its argument the value of a constant. */
  Axiom evaluated(Expr call, Expr argument, Expr constant) {
    return plain(
        Lemma.DEFINITION,
        formulas.implies(
            formulas.same(argument, constant),
            formulas.equal(
                call, algebra.rewriting.substitute(call, HashMap.of(argument, constant)))));
  }

  Axiom firstSummand(Expr sum) {
    OpenBinder first = algebra.rewriting.open(sum);
    OpenBinder other = algebra.rewriting.open(sum);
    Expr total = name.apply(sum);
    Expr more =
        algebra.binders.exists(
            other.variables(),
            formulas.and(
                other.guard(), formulas.not(formulas.same(other.variables(), first.variables()))));
    Expr none =
        formulas.and(
            formulas.not(algebra.binders.support(sum)), formulas.same(total, algebra.number(0)));
    Expr one = formulas.and(formulas.not(more), formulas.same(total, weight(first)));
    Expr many =
        first.factors().isEmpty()
            ? formulas.and(more, formulas.less(algebra.number(1), total))
            : more;
    return new Axiom(
        Lemma.FIRST_SUMMAND,
        first.variables(),
        formulas.or(none, formulas.and(first.guard(), formulas.or(one, many))));
  }

  Axiom sign(Expr sum) {
    OpenBinder scope = algebra.rewriting.open(sum);
    Expr zero = algebra.number(0);
    Function<Expr, Expr> some =
        condition ->
            algebra.binders.exists(scope.variables(), formulas.and(scope.guard(), condition));
    Expr total = name.apply(sum);
    Expr negative = some.apply(formulas.less(weight(scope), zero));
    Expr positive = some.apply(formulas.less(zero, weight(scope)));
    return plain(
        Lemma.SIGN_OF_SUM,
        formulas.or(
            formulas.less(zero, total),
            negative,
            formulas.and(formulas.same(total, zero), formulas.not(positive))));
  }

  Axiom positive(Expr sum) {
    OpenBinder scope = algebra.rewriting.open(sum);
    Expr zero = algebra.number(0);
    return new Axiom(
        Lemma.SIGN_OF_SUM,
        scope.variables(),
        formulas.implies(
            formulas.less(zero, name.apply(sum)),
            formulas.and(scope.guard(), formulas.less(zero, weight(scope)))));
  }

  /** The first few things that a count counts can be named. */
  Axiom counted(Expr count, int most) {
    Seq<OpenBinder> cases = Array.fill(most, () -> algebra.rewriting.open(count));
    Seq<Seq<Expr>> values = cases.map(OpenBinder::variables);
    return new Axiom(
        Lemma.COUNTED_ROWS,
        values.flatMap(it -> it),
        formulas.and(
            cases.zipWithIndex(
                (scope, i) ->
                    formulas.implies(
                        formulas.less(algebra.number(i), name.apply(count)),
                        formulas.and(scope.guard(), isNew(values, i))))));
  }

  /** A count is no less than that of some known values. */
  Axiom atLeast(Expr count, OpenBinder scope, Seq<Seq<Expr>> values) {
    Expr known =
        numbers.total(
            values.zipWithIndex(
                (own, i) ->
                    numbers.product(
                        BigDecimal.ONE,
                        formulas.and(
                            algebra.rewriting.instance(scope, own).guard(), isNew(values, i)),
                        Array.empty())));
    return plain(Lemma.COUNTED_ROWS, formulas.not(formulas.less(name.apply(count), known)));
  }

  private Expr isNew(Seq<Seq<Expr>> tuples, int index) {
    return formulas.not(
        formulas.or(tuples.take(index).map(earlier -> formulas.same(earlier, tuples.get(index)))));
  }

  Axiom untied(Expr a, Expr b) {
    return plain(
        Lemma.TIES_ARE_BROKEN,
        formulas.implies(formulas.same(a, b), formulas.same(a.args, b.args)));
  }

  /** If sums over like variables add up to more than zero, or to less, so does some case. */
  Axiom summands(Seq<Summand> terms, Alignment alignment) {
    Seq<Expr> witnesses = alignment.witnesses();
    Expr total =
        numbers.total(
            terms.map(
                term ->
                    numbers.withoutSum(
                        term, formulas.truth(true), Array.of(name.apply(term.sum().get())))));
    Expr some = alignment.total(terms, witnesses);
    Expr zero = algebra.number(0);
    return new Axiom(
        Lemma.SUMMANDS_DIFFER,
        witnesses,
        formulas.or(
            formulas.same(total, zero),
            formulas.and(formulas.less(total, zero), formulas.less(some, zero)),
            formulas.and(formulas.less(zero, total), formulas.less(zero, some))));
  }

  /** Σ[a] − Σ[b] = Σ[a ∧ ¬b] − Σ[b ∧ ¬a], for two counts over like variables. */
  Axiom difference(Seq<Expr> counts, Alignment alignment) {
    Seq<Expr> variables = alignment.witnesses();
    Seq<Expr> guards = Array.of(0, 1).map(i -> alignment.instance(i, variables).guard());
    Seq<Expr> alone =
        guards.zipWith(
            guards.reverse(),
            (own, other) ->
                algebra.binders.sum(
                    variables, formulas.and(own, formulas.not(other)), algebra.number(1)));
    return plain(
        Lemma.SPLIT_CASES,
        formulas.same(
            numbers.plus(name.apply(counts.head()), alone.last()),
            numbers.plus(name.apply(counts.last()), alone.head())));
  }

  /** A count of whole numbers is no greater than their range. */
  Axiom pigeonhole(Expr count) {
    Seq<OpenBinder> ends = Array.fill(2, () -> algebra.rewriting.open(count));
    Seq<Expr> witnesses = ends.flatMap(OpenBinder::variables);
    Expr total = name.apply(count);
    Expr range = numbers.plus(numbers.minus(witnesses.last(), witnesses.head()), algebra.number(1));
    return new Axiom(
        Lemma.PIGEONHOLE,
        witnesses,
        formulas.or(
            formulas.same(total, algebra.number(0)),
            formulas.and(
                ends.map(OpenBinder::guard).append(formulas.not(formulas.less(range, total))))));
  }

  /** Σx,y. [a(x) ∧ b(y)] = Σx. [a(x)] · Σy. [b(y)]. */
  Axiom product(Expr count, Seq<Expr> factors) {
    return plain(
        Lemma.PULL_OUT,
        formulas.same(
            name.apply(count),
            numbers.times(name.apply(factors.head()), name.apply(factors.last()))));
  }

  /**
   * ∃x. a(x) ∧ ¬∃y. b(x, y) holds unless nothing is a, or b leads out of a, or is no strict order
   * on it. Tables must range over x in a, so that a is finite.
   */
  Axiom firstRow(Expr exists, OpenBinder scope, Expr isFirst, Expr before) {
    Seq<Expr> own = scope.variables();
    Expr member = formulas.and(scope.guard().conjuncts().remove(isFirst));
    OpenBinder earlier = algebra.rewriting.open(before);
    Seq<Seq<Expr>> rows = Array.fill(3, () -> own.map(algebra::copyOf));
    Function<Integer, Expr> a =
        i ->
            algebra
                .rewriting
                .instance(new OpenBinder(own, member, Array.empty()), rows.get(i))
                .guard();
    OpenBinder order =
        new OpenBinder(
            own.appendAll(earlier.variables()),
            formulas.and(formulas.not(isFirst).conjuncts().replace(before, earlier.guard())),
            Array.empty());
    BiFunction<Integer, Integer, Expr> b =
        (i, j) -> algebra.rewriting.instance(order, rows.get(i).appendAll(rows.get(j))).guard();
    Expr broken =
        formulas.or(
            b.apply(0, 0),
            formulas.and(b.apply(0, 1), formulas.not(a.apply(1))),
            formulas.and(b.apply(0, 1), b.apply(1, 2), formulas.not(b.apply(0, 2))));
    return new Axiom(
        Lemma.FIRST_ROW,
        rows.flatMap(row -> row),
        formulas.or(
            exists,
            formulas.not(algebra.binders.exists(own, member)),
            formulas.and(a.apply(0), broken)));
  }

  /**
   * A monotone function keeps the order of two arguments, and strictly if it is one to one. Numbers
   * are compared by their difference, since the normaliser would make the claim trivial.
   */
  Axiom monotone(Expr a, Expr b) {
    Expr kept =
        a.sort.isNumber() && algebra.scalars.inverse(a).isDefined()
            ? formulas.equal(
                formulas.less(a.arg(0), b.arg(0)),
                formulas.less(numbers.minus(a, b), algebra.number(0)))
            : formulas.implies(formulas.less(a, b), formulas.less(a.arg(0), b.arg(0)));
    return plain(Lemma.FUNCTION_LAW, formulas.or(formulas.isNull(a), formulas.isNull(b), kept));
  }

  /**
   * The inverse of a function gives its argument back. The call is named, or the normaliser would
   * make the claim trivial.
   */
  Axiom inverse(Expr call, FunctionLabel inverse) {
    return plain(
        Lemma.FUNCTION_LAW,
        formulas.or(
            formulas.isNull(call),
            formulas.same(algebra.scalars.call(inverse, Array.of(name.apply(call))), call.arg(0))));
  }

  Axiom extreme(Expr pick) {
    OpenBinder scope = algebra.rewriting.open(pick);
    Expr other = scope.variables().head();
    Expr beaten =
        switch (((Pick) pick.label).kind()) {
          case MIN -> formulas.less(other, pick);
          case MAX -> formulas.less(pick, other);
          case ANY -> formulas.truth(false);
        };
    Expr first =
        formulas.and(
            isCandidate(pick, pick),
            formulas.not(
                algebra.binders.exists(scope.variables(), formulas.and(scope.guard(), beaten))));
    return plain(
        Lemma.EXTREME,
        formulas.or(
            first,
            formulas.and(formulas.not(algebra.binders.support(pick)), formulas.isNull(pick))));
  }

  Axiom sameChoice(Expr a, Expr b) {
    OpenBinder first = algebra.rewriting.open(a);
    OpenBinder second = algebra.rewriting.open(b);
    Expr witness = algebra.variable(a.sort, "v");
    Expr inFirst = isCandidate(a, witness);
    Expr inSecond = isCandidate(b, witness);
    Expr differ =
        formulas.or(
            formulas.and(inFirst, formulas.not(inSecond)),
            formulas.and(inSecond, formulas.not(inFirst)));
    return new Axiom(
        Lemma.SAME_CHOICE,
        Array.of(witness),
        formulas.or(
            formulas.same(a, b),
            formulas.not(formulas.same(first.factors(), second.factors())),
            differ));
  }

  Axiom sameBag(Expr a, Expr b) {
    OpenBinder first = algebra.rewriting.open(a);
    OpenBinder second = algebra.rewriting.instance(algebra.rewriting.open(b), first.variables());
    return new Axiom(
        Lemma.SAME_BAG,
        first.variables(),
        formulas.or(
            formulas.same(a, b), formulas.not(formulas.same(first.factors(), second.factors()))));
  }

  private Expr isCandidate(Expr pick, Expr value) {
    return algebra.rewriting.instance(algebra.rewriting.open(pick), Array.of(value)).guard();
  }

  private Expr weight(OpenBinder scope) {
    return numbers.product(BigDecimal.ONE, formulas.truth(true), scope.factors());
  }

  static Axiom plain(Lemma lemma, Expr formula) {
    return new Axiom(lemma, Array.empty(), formula);
  }
}
