package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Collections;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A formula or a value. Equal expressions of one {@link Algebra} are the same object, and binders
 * name their variables canonically, so that {@code equals} takes one step and holds up to renaming.
 */
public final class Expr {
  /** The order of the arguments of a commutative operator. Renaming changes it only among ties. */
  static final Comparator<Expr> ORDER =
      Comparator.<Expr>comparingLong(expr -> expr.shape).thenComparingLong(expr -> expr.hash);

  /**
   * The label of a variable.
   *
   * @param height zero if it is free; if it is bound, the height of its binder
   * @param hint what to call it when it is shown
   */
  public record Name(int height, int number, boolean nullable, String hint) {}

  public final Op op;
  public final Object label;
  public final Seq<Expr> args;
  public final Sort sort;

  /** The number of variables that it binds. */
  public final int bound;

  /** The number of nodes, counted as a tree. */
  public final long size;

  /** The number of binders on the longest path down. */
  final int height;

  /** A hash that ignores which variables occur, and so survives renaming. */
  final long shape;

  /** A bit for each expression below, by which most searches for one end at once. */
  final long contents;

  private final long hash;
  private final java.util.Set<Expr> free;

  @SuppressWarnings("EnumOrdinal") // Unlike an enum's own hash, it is the same in every run.
  Expr(Op op, Object label, Seq<Expr> args, Sort sort, int bound) {
    this.op = op;
    this.label = label;
    this.args = args;
    this.sort = sort;
    this.bound = bound;
    long own = mix(mix(op.ordinal() + 64L * bound) + sort.hashCode());
    long labelled =
        mix(
            own
                + (label instanceof Name name
                    ? 31L * name.number + ((long) name.height << 32)
                    : label.toString().hashCode()));
    long shapes = op == Op.VARIABLE ? own : labelled;
    long hashes = labelled;
    long below = 0;
    long nodes = 1;
    int tallest = 0;
    java.util.Set<Expr> variables = Collections.emptySet();
    for (Expr arg : args) {
      shapes = combine(op, shapes, arg.shape);
      hashes = mix(hashes + arg.hash);
      below |= arg.contents;
      nodes = Math.min(nodes + arg.size, Integer.MAX_VALUE);
      tallest = Math.max(tallest, arg.height);
      variables = arg.free.size() > variables.size() ? arg.free : variables;
    }
    this.shape = mix(shapes);
    this.hash = hashes;
    this.contents = below | bit();
    this.size = nodes;
    this.height = tallest + Math.min(bound, 1);
    this.free =
        op == Op.VARIABLE ? Collections.singleton(this) : freeIn(args, variables, variables());
  }

  public Expr arg(int index) {
    return args.get(index);
  }

  /** The variables of a binder. */
  public Seq<Expr> variables() {
    return args.take(bound);
  }

  /** The arguments of a binder that follow its variables. */
  public Seq<Expr> body() {
    return args.drop(bound);
  }

  /** Whether it is a call of a function. */
  public boolean calls(ScalarFunction function) {
    return label instanceof FunctionLabel call && call.function() == function;
  }

  public boolean isTrue() {
    return op == Op.AND && args.isEmpty();
  }

  public boolean isFalse() {
    return op == Op.OR && args.isEmpty();
  }

  public boolean hasBinder() {
    return height > 0;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean isNullConstant() {
    return isConstant() && value().isNull();
  }

  /** The value of a constant. */
  public Value value() {
    return (Value) label;
  }

  /** The label of a variable. */
  public Name name() {
    return (Name) label;
  }

  public Seq<Expr> conjuncts() {
    return op == Op.AND ? args : Array.of(this);
  }

  public Seq<Expr> disjuncts() {
    return op == Op.OR ? args : Array.of(this);
  }

  /** The values between which conditionals choose; itself, if it is no conditional. */
  public Seq<Expr> outcomes() {
    return op == Op.IF ? args.tail().flatMap(Expr::outcomes).distinct() : Array.of(this);
  }

  public boolean mentions(Expr variable) {
    return free.contains(variable);
  }

  public boolean mentionsAny(Seq<Expr> variables) {
    return !free.isEmpty() && variables.exists(free::contains);
  }

  boolean mentionsAny(java.util.Set<Expr> variables) {
    return !Collections.disjoint(variables, free);
  }

  public Seq<Expr> freeVariables() {
    return Array.ofAll(free).sorted(ORDER);
  }

  long bit() {
    return 1L << (hash >>> 58);
  }

  /** Compares one level only, since the arguments are shared. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Expr expr
            && hash == expr.hash
            && op == expr.op
            && bound == expr.bound
            && sort.equals(expr.sort)
            && label.equals(expr.label)
            && args.corresponds(expr.args, (a, b) -> a == b));
  }

  @Override
  public int hashCode() {
    return Long.hashCode(hash);
  }

  @Override
  public String toString() {
    return Display.of(this);
  }

  /** Adds an argument's hash, in a way that ignores the order where the operator does. */
  static long combine(Op op, long sofar, long argument) {
    boolean commutes = op == Op.AND || op == Op.OR || op == Op.SAME || op == Op.POLYNOMIAL;
    return commutes ? sofar + mix(argument) : mix(sofar + argument);
  }

  /** The finaliser of SplitMix64. */
  static long mix(long x) {
    long a = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L + 1;
    long b = (a ^ (a >>> 27)) * 0x94D049BB133111EBL;
    return b ^ (b >>> 31);
  }

  /** The set of the argument with the most is shared where the others add nothing to it. */
  private static java.util.Set<Expr> freeIn(
      Seq<Expr> args, java.util.Set<Expr> most, Seq<Expr> bound) {
    if (bound.isEmpty() && args.forAll(arg -> arg.free == most || most.containsAll(arg.free))) {
      return most;
    }
    java.util.Set<Expr> all = new java.util.HashSet<>();
    args.forEach(arg -> all.addAll(arg.free));
    bound.forEach(all::remove);
    return all;
  }
}
