package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.math.BigDecimal;
import java.util.function.Supplier;

/** The expressions of one proof. Its parts each build and normalise one kind of them. */
public final class Algebra {
  /** The label of the operators that need none. */
  static final String PLAIN = "";

  public final ProofLog log;
  public final Derivation derivation = new Derivation();
  public final Formulas formulas = new Formulas(this);
  public final Scalars scalars = new Scalars(this);
  public final Polynomials polynomials = new Polynomials(this);
  public final Binders binders = new Binders(this);
  public final Rewriting rewriting = new Rewriting(this);
  public final StoredTables tables;

  private final java.util.Map<Expr, Expr> shared = new java.util.HashMap<>();
  private int variables;

  public Algebra(Schema schema, ProofLog log) {
    this.log = log;
    this.tables = new StoredTables(this, schema);
  }

  /** Records that a lemma makes two expressions equal. */
  public void step(Lemma lemma, Supplier<Expr> before, Supplier<Expr> after) {
    if (log.isInFull()) {
      derivation.add(lemma, before, after);
    }
    log.audit().step(this, lemma, before, after);
  }

  /** Records a step, and gives its result. */
  Expr by(Lemma lemma, Supplier<Expr> before, Expr after) {
    step(lemma, before, () -> after);
    return after;
  }

  /** A variable that ranges over a sort and NULL. */
  public Expr variable(Sort sort, String hint) {
    return variable(sort, new Expr.Name(0, ++variables, true, hint));
  }

  /** A variable that ranges over a sort alone. */
  public Expr nonNullVariable(Sort sort, String hint) {
    return variable(sort, new Expr.Name(0, ++variables, false, hint));
  }

  /** A new variable with the range of another. */
  public Expr copyOf(Expr variable) {
    return variable(
        variable.sort,
        new Expr.Name(0, ++variables, variable.name().nullable(), variable.name().hint()));
  }

  public Expr constant(Value value) {
    Value plain = value.isNull() ? Value.NULL : value;
    if (value instanceof Value.Decimal decimal) {
      BigDecimal number = decimal.exact().stripTrailingZeros();
      boolean whole = number.scale() <= 0 && number.toBigInteger().bitLength() < Long.SIZE;
      plain = whole ? Value.of(number.longValue()) : Value.of(number);
    }
    return node(Op.CONSTANT, plain, Array.empty(), Sort.of(plain));
  }

  public Expr number(long value) {
    return constant(Value.of(value));
  }

  public Expr nullValue() {
    return constant(Value.NULL);
  }

  Expr variable(Sort sort, Expr.Name name) {
    return node(Op.VARIABLE, name, Array.empty(), sort);
  }

  Expr formula(Op op, Expr... args) {
    return node(op, PLAIN, Array.of(args), Sort.FORMULA);
  }

  Expr node(Op op, Object label, Seq<Expr> args, Sort sort) {
    return node(op, label, args, sort, 0);
  }

  /** A node as it is, but for the order of commutative arguments. */
  Expr node(Op op, Object label, Seq<Expr> args, Sort sort, int bound) {
    log.spend(1);
    int fixed =
        switch (op) {
          case AND, OR, SAME, POLYNOMIAL -> 0;
          case PRODUCT, SUM -> bound + 1;
          default -> args.size();
        };
    Seq<Expr> ordered =
        args.size() - fixed < 2
            ? args
            : args.take(fixed).appendAll(args.drop(fixed).sorted(Expr.ORDER));
    return shared.computeIfAbsent(
        new Expr(op, label, ordered.toArray(), sort, bound), made -> made);
  }
}
