package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Uninterpreted;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Formulas;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.OpenChoice;
import dev.tertium.equivalence.internal.prover.algebra.Pick;
import dev.tertium.equivalence.internal.prover.algebra.Sort;
import dev.tertium.equivalence.internal.prover.algebra.StoredTables;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.logic.Sem2;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.util.IdentityHashMap;
import java.util.Random;
import java.util.function.Supplier;

/**
 * The value of a U-expression on a database: the definition of each {@link Op}, made executable. A
 * variable ranges over the values that an equation or a table could give it, and some others.
 */
final class Evaluator {
  /** The expression is too large to enumerate. */
  static final class TooLarge extends RuntimeException {
    TooLarge() {
      super("too many steps", null, false, false);
    }
  }

  private static final int MOST_STEPS = 60_000;

  private final Algebra algebra;
  private final Database database;
  private final Seq<Value> pool;
  private final java.util.Map<String, Map<Seq<Value>, Tuple>> tables = new java.util.HashMap<>();
  private final java.util.Map<Tuple2<Expr, Seq<Value>>, Value> known = new java.util.HashMap<>();
  private final IdentityHashMap<Expr, Seq<Expr>> free = new IdentityHashMap<>();
  private final java.util.Map<Tuple2<Expr, Expr>, Seq<Expr>> atoms = new java.util.HashMap<>();
  private int steps;

  Evaluator(Algebra algebra, Database database) {
    this.algebra = algebra;
    this.database = database;
    Seq<Value> stored =
        database
            .schema()
            .tables()
            .flatMap(table -> database.rows(table.name()))
            .flatMap(row -> Array.tabulate(row.arity(), i -> Value.at(row, i)));
    this.pool = stored.appendAll(stored.map(Collation.CASELESS::key)).append(Value.NULL).distinct();
  }

  /** A formula is true or false. */
  Value of(Expr expr, Map<Expr, Value> variables) {
    steps = 0;
    return value(expr, variables);
  }

  /** Some values of a variable's range. */
  Seq<Value> range(Expr variable) {
    Seq<Value> values =
        variable.sort.name().startsWith("row of ")
            ? Array.range(
                    0, 1 + database.rows(variable.sort.name().substring("row of ".length())).size())
                .map(i -> Value.of(i.longValue()))
            : pool.append(someValue(variable.sort));
    return values.filter(value -> fits(variable, value)).distinct();
  }

  private Value value(Expr expr, Map<Expr, Value> env) {
    if (++steps > MOST_STEPS) {
      throw new TooLarge();
    }
    if (expr.bound == 0) {
      return compute(expr, env);
    }
    Tuple2<Expr, Seq<Value>> key =
        new Tuple2<>(expr, free(expr).map(variable -> env.get(variable).get()));
    Value result = known.get(key);
    if (result == null) {
      result = compute(expr, env);
      known.put(key, result);
    }
    return result;
  }

  private Value compute(Expr expr, Map<Expr, Value> env) {
    Supplier<Seq<Value>> args = () -> expr.args.map(arg -> value(arg, env));
    return switch (expr.op) {
      case AND -> Value.of(expr.args.forAll(part -> holds(part, env)));
      case OR -> Value.of(expr.args.exists(part -> holds(part, env)));
      case NOT -> Value.of(!holds(expr.arg(0), env));
      case IS_NULL -> Value.of(args.get().head().isNull());
      case SAME -> Value.of(args.get().distinct().size() == 1);
      case LESS -> Value.of(value(expr.arg(0), env).compareTo(value(expr.arg(1), env)) < 0);
      case HOLDS ->
          Value.of(Sem2.INSTANCE.bpred(((Formulas.Test) expr.label).predicate()::test, args.get()));
      case MEMBER -> Value.of(rows((String) expr.label).containsKey(args.get()));
      case EXISTS -> Value.of(cases(expr, env).hasNext());
      case VARIABLE -> env.get(expr).get();
      case CONSTANT -> expr.value();
      case FIELD ->
          field((StoredTables.Field) expr.label, args.get()).getOrElse(() -> someValue(expr.sort));
      case CALL ->
          call((FunctionLabel) expr.label, args.get()).getOrElse(() -> someValue(expr.sort));
      case IF -> value(expr.arg(holds(expr.arg(0), env) ? 1 : 2), env);
      case POLYNOMIAL -> total(args.get());
      case PRODUCT ->
          holds(expr.arg(0), env)
              ? product((BigDecimal) expr.label, expr.args.tail(), env)
              : Value.of(0);
      case SUM ->
          total(cases(expr, env).map(inner -> product(BigDecimal.ONE, expr.body().tail(), inner)));
      case PICK -> {
        Seq<Value> candidates =
            cases(expr, env)
                .map(inner -> inner.get(expr.arg(0)).get())
                .toArray()
                .sorted(Value::compareTo);
        yield (expr.label.equals(Pick.GREATEST) ? candidates.lastOption() : candidates.headOption())
            .getOrElse(Value.NULL);
      }
      case FOLD ->
          expr.sort.isNumber()
              ? total(cases(expr, env).map(inner -> weighed(expr, inner)))
              : someValue(expr.sort);
    };
  }

  /** An aggregate of which nothing is known may as well be the sum of its rows' hashes. */
  private Value weighed(Expr fold, Map<Expr, Value> env) {
    long hash = fold.variables().map(variable -> env.get(variable).get()).hashCode();
    return product(BigDecimal.valueOf(hash), fold.body().tail(), env);
  }

  private boolean holds(Expr formula, Map<Expr, Value> env) {
    return value(formula, env).equals(Value.TRUE);
  }

  /** The values of a binder's variables that satisfy its formula. */
  private io.vavr.collection.Iterator<Map<Expr, Value>> cases(Expr binder, Map<Expr, Value> env) {
    Seq<Expr> conjuncts = binder.body().head().conjuncts().sortBy(part -> part.size);
    Seq<Expr> variables =
        binder
            .variables()
            .sortBy(v -> !conjuncts.exists(part -> part.op == Op.MEMBER && part.args.contains(v)));
    return extend(binder.body().head(), conjuncts, variables, env.removeAll(variables));
  }

  private io.vavr.collection.Iterator<Map<Expr, Value>> extend(
      Expr formula, Seq<Expr> pending, Seq<Expr> variables, Map<Expr, Value> env) {
    if (!pending.filter(part -> !part.mentionsAny(variables)).forAll(part -> holds(part, env))) {
      return io.vavr.collection.Iterator.empty();
    }
    if (variables.isEmpty()) {
      return io.vavr.collection.Iterator.of(env);
    }
    Seq<Expr> later = pending.filter(part -> part.mentionsAny(variables));
    return candidates(variables.head(), formula, env, Array.empty())
        .iterator()
        .flatMap(
            value -> extend(formula, later, variables.tail(), env.put(variables.head(), value)));
  }

  private Seq<Value> candidates(
      Expr variable, Expr formula, Map<Expr, Value> env, Seq<Expr> sought) {
    for (Expr member :
        formula.conjuncts().find(part -> part.op == Op.MEMBER && part.args.contains(variable))) {
      return rows((String) member.label)
          .keySet()
          .toArray()
          .map(key -> key.get(member.args.indexOf(variable)))
          .distinct();
    }
    Seq<Value> found = range(variable);
    for (Expr atom :
        atoms.computeIfAbsent(
            new Tuple2<>(formula, variable), any -> equations(formula, variable).distinct())) {
      Seq<Expr> others =
          free(atom).filter(other -> !other.equals(variable) && !env.containsKey(other));
      Seq<Map<Expr, Value>> envs = Array.of(env);
      for (Expr other : others) {
        envs =
            envs.flatMap(
                it ->
                    (sought.contains(other) || sought.size() > 1
                            ? range(other)
                            : candidates(other, formula, it, sought.append(variable)))
                        .map(value -> it.put(other, value)));
        if ((steps += envs.size()) > MOST_STEPS) {
          throw new TooLarge();
        }
      }
      found = found.appendAll(envs.flatMap(it -> solutions(atom, variable, it))).distinct();
    }
    return found.filter(value -> fits(variable, value));
  }

  /** The equations and keys below a formula that could fix a variable. */
  private static Seq<Expr> equations(Expr expr, Expr variable) {
    if (!expr.mentions(variable)) {
      return Array.empty();
    }
    Seq<Expr> below = expr.args.flatMap(arg -> equations(arg, variable));
    boolean fixes =
        (expr.op == Op.SAME || expr.op == Op.MEMBER)
            && expr.args.exists(
                arg -> arg.equals(variable) || (arg.op == Op.POLYNOMIAL && arg.mentions(variable)));
    return fixes ? below.append(expr) : below;
  }

  /** Takes each side to be the variable itself, or linear in it. */
  private Seq<Value> solutions(Expr atom, Expr variable, Map<Expr, Value> env) {
    Seq<Tuple2<Expr, Value>> targets =
        atom.op == Op.MEMBER
            ? rows((String) atom.label).keySet().toArray().flatMap(key -> atom.args.zip(key))
            : atom.args.zipWith(
                atom.args.reverse(),
                (side, other) ->
                    new Tuple2<>(side, value(other, env.put(variable, someValue(variable.sort)))));
    return targets
        .filter(target -> target._1.mentions(variable))
        .flatMap(
            target -> {
              if (target._1.op != Op.POLYNOMIAL
                  || target._2.isNull()
                  || !variable.sort.isNumber()) {
                return Option.of(target._2);
              }
              BigDecimal atZero = Numbers.exact(value(target._1, env.put(variable, Value.of(0))));
              BigDecimal slope =
                  Numbers.exact(value(target._1, env.put(variable, Value.of(1)))).subtract(atZero);
              return Option.when(
                  slope.signum() != 0,
                  () ->
                      algebra
                          .constant(
                              Value.of(
                                  Numbers.exact(target._2)
                                      .subtract(atZero)
                                      .divide(slope, MathContext.DECIMAL128)))
                          .value());
            });
  }

  private static boolean fits(Expr variable, Value value) {
    return value.isNull()
        ? variable.name().nullable()
        : variable.sort.name().startsWith("row of ") || variable.sort.includes(Sort.of(value));
  }

  private Map<Seq<Value>, Tuple> rows(String table) {
    return tables.computeIfAbsent(
        table,
        any ->
            Array.ofAll(database.rows(table))
                .zipWithIndex(
                    (row, i) ->
                        new Tuple2<>(
                            algebra
                                .tables
                                .identity(table)
                                .map(key -> key(table, key, row))
                                .getOrElse(Array.of(Value.of(i.longValue()))),
                            row))
                .toLinkedMap(pair -> pair));
  }

  private Seq<Value> key(String table, Constraint.Key key, Tuple row) {
    return key.columns()
        .toArray()
        .map(
            i ->
                algebra
                    .tables
                    .definition(table)
                    .columns()
                    .get(i)
                    .domain()
                    .collation()
                    .key(Value.at(row, i)));
  }

  private Option<Value> field(StoredTables.Field field, Seq<Value> args) {
    Map<Seq<Value>, Tuple> rows = rows(field.table());
    return field.by().isEmpty()
        ? rows.get(args).map(row -> Value.at(row, field.position()))
        : rows.find(row -> key(field.table(), field.by().get(), row._2).equals(args))
            .map(row -> row._1.get(field.position()));
  }

  /** An unknown function is an arbitrary one that is, by luck, injective. A group shows its key. */
  private static Option<Value> call(FunctionLabel call, Seq<Value> args) {
    if (call.function() instanceof OpenChoice.ShownText) {
      return Option.of(args.head());
    }
    return call.function() instanceof Uninterpreted || call.function() instanceof OpenChoice
        ? Option.of(
            Value.of(
                new Random(args.map(Value::hashCode).mkString(call + "", ",", "").hashCode())
                    .nextLong()))
        : call.on(args);
  }

  private Value product(BigDecimal coefficient, Seq<Expr> factors, Map<Expr, Value> env) {
    return Value.of(
        factors
            .map(factor -> value(factor, env))
            .foldLeft(
                coefficient,
                (all, it) -> all.multiply(it.isNull() ? BigDecimal.ZERO : Numbers.exact(it))));
  }

  private Value total(Iterable<Value> numbers) {
    return algebra
        .constant(
            Value.of(
                Array.ofAll(numbers).map(Numbers::exact).fold(BigDecimal.ZERO, BigDecimal::add)))
        .value();
  }

  private Seq<Expr> free(Expr expr) {
    return free.computeIfAbsent(expr, Expr::freeVariables);
  }

  private static Value someValue(Sort sort) {
    return switch (sort.type()) {
      case UNKNOWN -> sort.equals(Sort.ONLY_NULL) ? Value.NULL : Value.of(0);
      case INTEGER, DECIMAL -> Value.of(1);
      case BOOLEAN -> Value.TRUE;
      case FLOAT -> Value.of(1.0);
      case TEXT -> Value.of("A");
      case DATE -> Value.of(LocalDate.EPOCH);
      case TIMESTAMP -> Value.of(LocalDate.EPOCH.atStartOfDay());
      case INTERVAL -> new Value.Interval(0, Duration.ZERO);
    };
  }
}
