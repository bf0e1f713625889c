package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.law.FunctionLaws;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** Conditional values and function calls. A function without a rule here stays uninterpreted. */
public record Scalars(Algebra algebra) {
  public Expr choose(Expr condition, Expr then, Expr otherwise) {
    if (condition.isTrue() || condition.isFalse()) {
      return condition.isTrue() ? then : otherwise;
    }
    if (condition.op == Op.NOT || condition.op == Op.OR) {
      return choose(algebra.formulas.not(condition), otherwise, then);
    }
    ContextSimplifier facts = new ContextSimplifier(algebra);
    Expr yes = facts.assuming(condition, then);
    Expr no = facts.assuming(algebra.formulas.not(condition), otherwise);
    if (yes.equals(no) || (yes.isNullConstant() && condition.equals(algebra.formulas.isNull(no)))) {
      return no;
    }
    if (no.isNullConstant() && condition.equals(algebra.formulas.notNull(yes))) {
      return yes;
    }
    if ((no.equals(algebra.number(0)) && vanishes(yes, algebra.formulas.not(condition)))
        || (yes.equals(algebra.number(0)) && vanishes(no, condition))) {
      Expr sum = yes.isConstant() ? no : yes;
      return algebra.by(
          Lemma.EMPTY_SUM,
          () -> algebra.node(Op.IF, Algebra.PLAIN, Array.of(condition, yes, no), sum.sort),
          sum);
    }
    Sort sort =
        yes.sort
            .join(no.sort)
            .getOrElseThrow(() -> new ProofLog.GiveUp("a value has several types"));
    return algebra.node(Op.IF, Algebra.PLAIN, Array.of(condition, yes, no), sort);
  }

  /** Whether a number is made of sums that have nothing to add where a condition holds. */
  private boolean vanishes(Expr number, Expr condition) {
    return (number.op == Op.SUM || number.op == Op.POLYNOMIAL)
        && algebra
            .polynomials
            .monomials(number)
            .forAll(
                term ->
                    term.sum()
                        .map(algebra.rewriting::open)
                        .exists(
                            sum -> {
                              Expr adds =
                                  algebra.binders.exists(
                                      sum.variables(),
                                      algebra.formulas.and(
                                          sum.factors()
                                              .appendAll(term.factors())
                                              .map(algebra.formulas::notNull)
                                              .append(sum.guard())
                                              .append(term.guard())));
                              return new ContextSimplifier(algebra)
                                  .assuming(condition, adds)
                                  .isFalse();
                            }));
  }

  /** A value where a condition holds, and NULL elsewhere. */
  public Expr onlyIf(Expr condition, Expr value) {
    return choose(condition, value, algebra.nullValue());
  }

  public Expr call(FunctionLabel call, Seq<Expr> args) {
    ScalarFunction function = call.function();
    if (Builtin.is(function, Property.ASSUMED_IDENTITY)) {
      return args.head();
    }
    if (function.nulls() != ScalarFunction.Nulls.ARBITRARY && args.exists(Expr::isNullConstant)) {
      return algebra.nullValue();
    }
    Expr plain =
        algebra.node(
            Op.CALL, call, call.commutes() ? args.sorted(Expr.ORDER) : args, sortOf(call, args));
    if (!(function instanceof Builtin)) {
      return plain;
    }
    for (Expr key : OpenChoice.ShownText.keyIn(plain)) {
      return key;
    }
    if (call.seesRepresentation()) {
      throw new ProofLog.GiveUp(call + " can tell apart values that are equal, such as 1 and 1.0");
    }
    return defined(call, args)
        .map(result -> algebra.by(Lemma.DEFINITION, () -> plain, result))
        .orElse(() -> rounded(plain))
        .orElse(
            () ->
                Option.when(
                    inverse(args.head()).contains(call),
                    () -> algebra.by(Lemma.FUNCTION_LAW, () -> plain, args.head().arg(0))))
        .orElse(
            () ->
                Option.when(function == TextFunction.CONCAT, call)
                    .flatMap(
                        concat ->
                            new Concatenations(algebra).regrouped(concat, args.head(), args.last()))
                    .map(result -> algebra.by(Lemma.CONCATENATION, () -> plain, result)))
        .getOrElse(plain);
  }

  /** The function that gives back the argument of a call, if there is one. */
  public Option<FunctionLabel> inverse(Expr call) {
    return call.label instanceof FunctionLabel label && label.function() instanceof Conversion
        ? FunctionLaws.inverse(label.asTerm(call.args)).map(FunctionLabel::of)
        : Option.none();
  }

  /** The arguments for which one function, which is one to one, gives two values. */
  Option<Seq<Expr>> preimages(Expr a, Expr b) {
    Expr known = a.isConstant() ? b : a;
    return inverse(known)
        .flatMap(
            inverse ->
                Option.sequence(
                    Array.of(a, b).map(it -> preimage((FunctionLabel) known.label, inverse, it))));
  }

  private Option<Expr> preimage(FunctionLabel function, FunctionLabel inverse, Expr value) {
    if (!value.isConstant() || value.value().type() != function.result()) {
      return Option.when(value.label.equals(function), () -> value.arg(0));
    }
    return inverse
        .on(Array.of(value.value()))
        .map(algebra::constant)
        .filter(
            it ->
                Sort.of(function.parameters().head()).includes(it.sort)
                    && function.on(Array.of(it.value())).contains(value.value()));
  }

  /** The key by which a collation compares a text. */
  public Expr key(Collation collation, Expr text) {
    return calls(collation.key(new Term.Attribute(0, 0, SqlType.TEXT)), text);
  }

  /** A term of calls and constants, with a value for its one attribute. */
  private Expr calls(Term term, Expr attribute) {
    if (term instanceof Term.Apply apply) {
      return call(FunctionLabel.of(apply), apply.arguments().map(it -> calls(it, attribute)));
    }
    return term instanceof Term.Constant constant ? algebra.constant(constant.value()) : attribute;
  }

  private Option<Expr> defined(FunctionLabel call, Seq<Expr> args) {
    if (args.forAll(Expr::isConstant)) {
      return call.on(args.map(Expr::value)).map(algebra::constant);
    }
    boolean exact = !call.parameters().contains(SqlType.FLOAT);
    Option<Expr> byCases = exact ? byCases(call, args) : Option.none();
    if (byCases.isDefined() || call.function().nulls() == ScalarFunction.Nulls.ARBITRARY) {
      return byCases;
    }
    // A call moves into a conditional argument where that lets a branch be computed.
    boolean alone = args.count(arg -> !arg.isConstant()) == 1;
    return args.indexWhereOption(
            arg ->
                arg.op == Op.IF
                    && (alone
                        ? arg.outcomes().exists(Expr::isConstant)
                        : arg.args.exists(Expr::isNullConstant)))
        .map(
            i ->
                choose(
                    args.get(i).arg(0),
                    call(call, args.update(i, args.get(i).arg(1))),
                    call(call, args.update(i, args.get(i).arg(2)))));
  }

  private Option<Expr> byCases(FunctionLabel call, Seq<Expr> args) {
    ScalarFunction function = call.function();
    Formulas formulas = algebra.formulas;
    Expr x = args.head();
    if (Builtin.is(function, Property.IDENTITY)
        || (Builtin.is(function, Property.WIDENING) && call.result() == SqlType.DECIMAL)
        || ((function == TextFunction.FOLD_CASE || function == TextFunction.TRIM_BLANKS)
            && Concatenations.isWholeNumeral(x))
        || (Builtin.is(function, Property.IDEMPOTENT) && x.calls(function))) {
      return Option.of(x);
    }
    if (Builtin.is(function, Property.NULL_FOR_ZERO)) {
      return Option.of(onlyIf(formulas.not(formulas.same(x, algebra.number(0))), x));
    }
    if (function == Arithmetic.DIVIDE_TO_PLACES
        && args.get(1).equals(algebra.number(1))
        && lastConstant(args).exists(places -> x.sort.places() <= places)) {
      return Option.of(x);
    }
    if (function == Arithmetic.GREATEST) {
      return Option.of(args.reduceLeft((a, b) -> choose(formulas.less(a, b), b, a)));
    }
    if (function == Arithmetic.LEAST) {
      return Option.of(
          args.reduceLeft(
              (a, b) ->
                  choose(
                      formulas.or(
                          formulas.isNull(a),
                          formulas.and(formulas.notNull(b), formulas.less(b, a))),
                      b,
                      a)));
    }
    return ((Builtin) function)
        .definition()
        .meaning(call.result())
        .filter(any -> Sort.of(call.result()).isNumber())
        .flatMap(meaning -> meaning.tryIn(new PolynomialReading(algebra, args)))
        .map(result -> onlyIf(formulas.and(args.map(formulas::notNull)), result));
  }

  private Option<Expr> rounded(Expr call) {
    return roundsTo((FunctionLabel) call.label, call.args)
        .filter(places -> call.arg(0).sort.isNumber() && call.arg(0).sort.places() <= places)
        .map(places -> algebra.by(Lemma.ALREADY_ROUND, () -> call, call.arg(0)));
  }

  /** The places to which a call rounds its first argument, if it does so to a constant number. */
  public static Option<Long> roundsTo(FunctionLabel call, Seq<Expr> args) {
    if (!Builtin.is(call.function(), Property.ROUNDING)) {
      return Option.none();
    }
    return args.size() == 1 ? Option.of(0L) : lastConstant(args);
  }

  private static Option<Long> lastConstant(Seq<Expr> args) {
    return Option.when(
        args.last().label instanceof Value.Int, () -> ((Value.Int) args.last().label).value());
  }

  private static Sort sortOf(FunctionLabel call, Seq<Expr> args) {
    if (call.result() != SqlType.DECIMAL) {
      return Sort.of(call.result());
    }
    Option<Long> places =
        call.function() == Arithmetic.DIVIDE_TO_PLACES ? lastConstant(args) : roundsTo(call, args);
    return Sort.number(places.getOrElse((long) Sort.UNBOUNDED));
  }
}
