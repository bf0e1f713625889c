package dev.tertium.equivalence.internal.solver;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.RealExpr;
import com.microsoft.z3.Sort;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Builds Z3's formulas, folding the constant ones, up to a limit on their number. */
public final class Z3Terms {
  public final BoolExpr yes;
  public final BoolExpr no;
  public final ArithExpr<?> zero;
  public final ArithExpr<?> one;

  private final Context z3;
  private final Deadline deadline;
  private final int most;
  private int steps;

  /**
   * Z3 reuses the numbers of collected terms, which would make its search depend on the collector.
   */
  private final List<Object> alive = new ArrayList<>();

  public Z3Terms(Context z3, Deadline deadline, int most) {
    this.z3 = z3;
    this.deadline = deadline;
    this.most = most;
    yes = z3.mkTrue();
    no = z3.mkFalse();
    zero = z3.mkInt(0);
    one = z3.mkInt(1);
  }

  public <T> T keep(T made) {
    alive.add(made);
    step();
    return made;
  }

  /** Counts a step of the encoding towards the limit. */
  public void step() {
    if (++steps > most) {
      throw new EncodingAbandoned();
    }
    if (steps % 128 == 0) {
      deadline.check();
    }
  }

  public BoolExpr unknownTruth() {
    return keep(z3.mkBoolConst("b" + steps));
  }

  public ArithExpr<?> unknown(SqlType type) {
    return (ArithExpr<?>) keep(z3.mkConst("x" + steps, sort(type)));
  }

  /** An uninterpreted function applied to some codes. */
  public ArithExpr<?> call(String name, SqlType result, Seq<ArithExpr<?>> arguments) {
    Sort[] domain =
        arguments
            .<Sort>map(argument -> argument instanceof IntExpr ? z3.getIntSort() : z3.getRealSort())
            .toJavaArray(Sort[]::new);
    return (ArithExpr<?>)
        keep(
            z3.mkApp(
                keep(z3.mkFuncDecl(name, domain, sort(result))),
                arguments.toJavaList().toArray(new Expr<?>[0])));
  }

  private Sort sort(SqlType type) {
    return isWhole(type) ? z3.getIntSort() : z3.getRealSort();
  }

  /** Whether the codes of a type are integers. */
  public static boolean isWhole(SqlType type) {
    return switch (type) {
      case UNKNOWN, BOOLEAN, INTEGER, TEXT, DATE -> true;
      case DECIMAL, FLOAT, TIMESTAMP, INTERVAL -> false;
    };
  }

  public BoolExpr not(BoolExpr operand) {
    return operand.equals(yes) ? no : operand.equals(no) ? yes : keep(z3.mkNot(operand));
  }

  public BoolExpr and(BoolExpr... operands) {
    return all(Vector.of(operands));
  }

  public BoolExpr or(BoolExpr... operands) {
    return any(Vector.of(operands));
  }

  public BoolExpr implies(BoolExpr premise, BoolExpr conclusion) {
    return or(not(premise), conclusion);
  }

  public BoolExpr all(Seq<BoolExpr> operands) {
    return junction(operands, yes, no, z3::mkAnd);
  }

  public BoolExpr any(Seq<BoolExpr> operands) {
    return junction(operands, no, yes, z3::mkOr);
  }

  private BoolExpr junction(
      Seq<BoolExpr> operands,
      BoolExpr unit,
      BoolExpr absorbing,
      Function<BoolExpr[], BoolExpr> make) {
    if (operands.contains(absorbing)) {
      return absorbing;
    }
    Seq<BoolExpr> open = operands.filter(operand -> !operand.equals(unit));
    return open.size() <= 1
        ? open.getOrElse(unit)
        : keep(make.apply(open.toJavaArray(BoolExpr[]::new)));
  }

  public BoolExpr choose(BoolExpr condition, BoolExpr then, BoolExpr otherwise) {
    return then.equals(otherwise) ? then : or(and(condition, then), and(not(condition), otherwise));
  }

  public ArithExpr<?> choose(BoolExpr condition, ArithExpr<?> then, ArithExpr<?> otherwise) {
    if (condition.equals(yes) || condition.equals(no)) {
      return condition.equals(yes) ? then : otherwise;
    }
    return (ArithExpr<?>) keep(z3.mkITE(condition, like(then, otherwise), like(otherwise, then)));
  }

  public BoolExpr compare(ArithExpr<?> left, Comparison comparison, ArithExpr<?> right) {
    if (left.equals(right)) {
      return comparison.accepts(0) ? yes : no;
    }
    ArithExpr<?> a = like(left, right);
    ArithExpr<?> b = like(right, left);
    return switch (comparison) {
      case EQUAL -> keep(z3.mkEq(a, b));
      case NOT_EQUAL -> not(keep(z3.mkEq(a, b)));
      case LESS -> keep(z3.mkLt(a, b));
      case AT_MOST -> keep(z3.mkLe(a, b));
      case GREATER -> keep(z3.mkGt(a, b));
      case AT_LEAST -> keep(z3.mkGe(a, b));
    };
  }

  public BoolExpr equal(ArithExpr<?> left, ArithExpr<?> right) {
    return compare(left, Comparison.EQUAL, right);
  }

  public BoolExpr between(ArithExpr<?> code, long least, long greatest) {
    return and(
        compare(code, Comparison.AT_LEAST, whole(least)),
        compare(code, Comparison.AT_MOST, whole(greatest)));
  }

  public ArithExpr<?> whole(long number) {
    return keep(z3.mkInt(number));
  }

  public ArithExpr<?> whole(BigInteger number) {
    return keep(z3.mkInt(number.toString()));
  }

  public ArithExpr<?> real(BigDecimal number) {
    return keep(z3.mkReal(number.toPlainString()));
  }

  public ArithExpr<?> real(ArithExpr<?> code) {
    return code instanceof IntExpr whole ? keep(z3.mkInt2Real(whole)) : code;
  }

  public ArithExpr<?> floor(ArithExpr<?> code) {
    return code instanceof RealExpr real ? keep(z3.mkReal2Int(real)) : code;
  }

  public ArithExpr<?> sum(Seq<ArithExpr<?>> terms) {
    return terms.filter(term -> !term.equals(zero)).reduceLeftOption(this::plus).getOrElse(zero);
  }

  /** The number of some conditions that hold. */
  public ArithExpr<?> count(Seq<BoolExpr> conditions) {
    return sum(conditions.map(condition -> choose(condition, one, zero)));
  }

  public ArithExpr<?> plus(ArithExpr<?> a, ArithExpr<?> b) {
    return keep(z3.mkAdd(like(a, b), like(b, a)));
  }

  public ArithExpr<?> minus(ArithExpr<?> a, ArithExpr<?> b) {
    return keep(z3.mkSub(like(a, b), like(b, a)));
  }

  public ArithExpr<?> times(ArithExpr<?> a, ArithExpr<?> b) {
    return keep(z3.mkMul(like(a, b), like(b, a)));
  }

  /** Exact on reals; on integers Euclidean, so that the remainder is never negative. */
  public ArithExpr<?> over(ArithExpr<?> a, ArithExpr<?> b) {
    return keep(z3.mkDiv(like(a, b), like(b, a)));
  }

  /** A code as a real if another is one. */
  private ArithExpr<?> like(ArithExpr<?> code, ArithExpr<?> other) {
    return other instanceof RealExpr ? real(code) : code;
  }
}
