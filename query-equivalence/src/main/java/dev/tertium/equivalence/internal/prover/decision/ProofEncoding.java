package dev.tertium.equivalence.internal.prover.decision;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.Sort;
import dev.tertium.equivalence.internal.solver.FunctionEncoder;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.IdentityHashMap;

/**
 * Expressions in Z3's terms. A value is a flag for NULL and a number: every ordered sort embeds in
 * the rationals. A binder is a new constant.
 */
final class ProofEncoding {
  /** The number says nothing where the flag is set. */
  record Cell(BoolExpr isNull, ArithExpr<?> number) {}

  /** Their exact meaning is too much for Z3's older arithmetic, which has their laws instead. */
  private static final Seq<ScalarFunction> CALENDAR =
      Array.of(DateFunction.YEAR, DateFunction.MONTH, DateFunction.DAY);

  private final Context z3;
  private final Algebra algebra;
  private final Solver solver;
  private final ProofGoal kind;
  private final Z3Terms terms;
  private final FunctionEncoder functions;
  private final IdentityHashMap<Expr, BoolExpr> formulas = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Cell> values = new IdentityHashMap<>();
  private final java.util.Map<Object, String> symbols = new java.util.HashMap<>();
  private final java.util.NavigableMap<Value, ArithExpr<?>> texts = new java.util.TreeMap<>();

  ProofEncoding(Context z3, Algebra algebra, Solver solver, ProofGoal kind) {
    this.kind = kind;
    this.z3 = z3;
    this.algebra = algebra;
    this.solver = solver;
    this.terms = new Z3Terms(z3, algebra.log.deadline(), Integer.MAX_VALUE);
    this.functions = new FunctionEncoder(terms);
  }

  void require(BoolExpr fact) {
    solver.add(new BoolExpr[] {fact});
  }

  BoolExpr formula(Expr formula) {
    BoolExpr known = formulas.get(formula);
    if (known == null) {
      algebra.log.spend(1);
      known = encodeFormula(formula);
      formulas.put(formula, known);
    }
    return known;
  }

  Cell value(Expr value) {
    Cell known = values.get(value);
    if (known == null) {
      algebra.log.spend(1);
      known = encodeValue(value);
      values.put(value, known);
    }
    return known;
  }

  /** Lets a variable stand for a value. */
  void alias(Expr variable, Expr value) {
    values.put(variable, value(value));
  }

  private BoolExpr encodeFormula(Expr formula) {
    return switch (formula.op) {
      case AND -> z3.mkAnd(formula.args.map(this::formula).toJavaArray(BoolExpr[]::new));
      case OR -> z3.mkOr(formula.args.map(this::formula).toJavaArray(BoolExpr[]::new));
      case NOT -> z3.mkNot(formula(formula.arg(0)));
      case IS_NULL -> value(formula.arg(0)).isNull;
      case SAME -> {
        Cell a = value(formula.arg(0));
        Cell b = value(formula.arg(1));
        yield z3.mkAnd(z3.mkEq(a.isNull, b.isNull), z3.mkOr(a.isNull, z3.mkEq(a.number, b.number)));
      }
      case LESS -> {
        Cell a = value(formula.arg(0));
        Cell b = value(formula.arg(1));
        yield z3.mkAnd(z3.mkNot(b.isNull), z3.mkOr(a.isNull, z3.mkLt(a.number, b.number)));
      }
      case HOLDS, MEMBER ->
          z3.mkAnd(z3.mkNot(anyNull(formula.args)), flag("holds", formula, formula.args));
      case EXISTS -> flag("exists", formula, Array.empty());
      case VARIABLE, CONSTANT, FIELD, CALL, IF, POLYNOMIAL, PRODUCT, SUM, PICK, FOLD ->
          throw new IllegalArgumentException("not a formula: " + formula);
    };
  }

  private Cell encodeValue(Expr value) {
    return switch (value.op) {
      case CONSTANT -> new Cell(z3.mkBool(value.isNullConstant()), constant(value));
      case VARIABLE, SUM, PICK, FOLD -> unknown(value, Array.empty());
      case FIELD -> unknown(value, value.args);
      case CALL -> call(value);
      case IF -> {
        BoolExpr condition = formula(value.arg(0));
        Cell a = value(value.arg(1));
        Cell b = value(value.arg(2));
        yield new Cell(
            (BoolExpr) z3.mkITE(condition, a.isNull, b.isNull),
            terms.choose(condition, a.number, b.number));
      }
      case POLYNOMIAL ->
          new Cell(
              z3.mkFalse(),
              value.args.<ArithExpr<?>>map(term -> value(term).number).reduce(terms::plus));
      case PRODUCT -> {
        Seq<Expr> factors = value.args.tail();
        Seq<ArithExpr<?>> numbers =
            factors
                .<ArithExpr<?>>map(factor -> value(factor).number)
                .prepend(functions.number((BigDecimal) value.label));
        BoolExpr counts = z3.mkAnd(formula(value.arg(0)), z3.mkNot(anyNull(factors)));
        yield new Cell(
            z3.mkFalse(), terms.choose(counts, numbers.reduce(terms::times), z3.mkInt(0)));
      }
      case AND, OR, NOT, IS_NULL, SAME, LESS, HOLDS, MEMBER, EXISTS ->
          throw new IllegalArgumentException("not a value: " + value);
    };
  }

  private Cell call(Expr value) {
    FunctionLabel call = (FunctionLabel) value.label;
    Cell opaque = unknown(value, value.args);
    if (call.function().nulls() == ScalarFunction.Nulls.AT_LEAST_FROM_NULL) {
      require(z3.mkImplies(anyNull(value.args), opaque.isNull));
    }
    if (call.parameters().contains(SqlType.FLOAT)
        || (kind.usesSimplex() && CALENDAR.contains(call.function()))) {
      return opaque;
    }
    return functions
        .call(
            call.function(),
            call.result(),
            value.args.map(
                arg ->
                    new FunctionEncoder.Argument(
                        arg.sort.type(),
                        Option.when(arg.isConstant(), arg::value),
                        value(arg).number)),
            FunctionEncoder.Theory.LINEAR)
        .map(number -> new Cell(opaque.isNull, number))
        .getOrElse(opaque);
  }

  /** A value of which only the sort is known, and that it is a function of some others. */
  private Cell unknown(Expr value, Seq<Expr> args) {
    Expr test = algebra.formulas.isNull(value);
    BoolExpr isNull =
        test.op == Op.IS_NULL && test.arg(0).equals(value)
            ? flag("null", value, args)
            : formula(test);
    if (value.sort.type() == SqlType.BOOLEAN) {
      return new Cell(isNull, terms.choose(flag("true", value, args), z3.mkInt(1), z3.mkInt(0)));
    }
    boolean whole = value.sort.equals(Sort.INTEGER) || value.sort.type() == SqlType.DATE;
    return new Cell(
        isNull,
        (ArithExpr<?>) apply("value", value, args, whole ? z3.getIntSort() : z3.getRealSort()));
  }

  private BoolExpr flag(String role, Expr expr, Seq<Expr> args) {
    return (BoolExpr) apply(role, expr, args, z3.getBoolSort());
  }

  /** Each argument is passed as its flag and its number, the number of a NULL being zero. */
  private com.microsoft.z3.Expr<?> apply(
      String role, Expr expr, Seq<Expr> args, com.microsoft.z3.Sort result) {
    Object symbol = expr.bound > 0 || expr.op == Op.VARIABLE ? expr : expr.label;
    String name = role + symbols.computeIfAbsent(symbol, any -> "_" + symbols.size());
    Seq<com.microsoft.z3.Expr<?>> passed =
        args.flatMap(
            arg -> {
              Cell cell = value(arg);
              ArithExpr<?> number = kind.usesSimplex() ? cell.number : terms.real(cell.number);
              return Array.<com.microsoft.z3.Expr<?>>of(
                  cell.isNull,
                  cell.isNull.isFalse()
                      ? number
                      : terms.choose(
                          cell.isNull, number.isInt() ? terms.zero : z3.mkReal(0), number));
            });
    com.microsoft.z3.Sort[] domain =
        passed
            .<com.microsoft.z3.Sort>map(it -> it.getSort())
            .toJavaArray(com.microsoft.z3.Sort[]::new);
    return z3.mkFuncDecl(name, domain, result)
        .apply(passed.toJavaArray(com.microsoft.z3.Expr<?>[]::new));
  }

  private ArithExpr<?> constant(Expr constant) {
    Value value = constant.value();
    if (value instanceof Value.Text) {
      ArithExpr<?> text = z3.mkRealConst("text" + texts.size());
      if (algebra.log.grants(Assumption.Kind.CODE_POINT_ORDER)) {
        Option.of(texts.lowerEntry(value))
            .forEach(below -> require(z3.mkLt(below.getValue(), text)));
        Option.of(texts.higherEntry(value))
            .forEach(above -> require(z3.mkLt(text, above.getValue())));
      } else {
        texts.values().forEach(other -> require(terms.not(terms.equal(other, text))));
      }
      texts.put(value, text);
      return text;
    }
    // A month is as long as thirty days, but a function can tell them apart.
    return functions
        .constant(value)
        .filter(any -> !(value instanceof Value.Interval span) || span.months() == 0)
        .getOrElse(() -> z3.mkRealConst("constant" + values.size()));
  }

  private BoolExpr anyNull(Seq<Expr> args) {
    Seq<BoolExpr> flags = args.map(arg -> value(arg).isNull).filter(flag -> !flag.isFalse());
    return flags.isEmpty() ? z3.mkFalse() : z3.mkOr(flags.toJavaArray(BoolExpr[]::new));
  }
}
