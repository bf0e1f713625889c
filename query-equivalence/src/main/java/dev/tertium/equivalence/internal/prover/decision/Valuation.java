package dev.tertium.equivalence.internal.prover.decision;

import com.microsoft.z3.Model;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;

/** One model of Z3's, and the part of some formulas that makes them true in it. */
final class Valuation {
  private final ProofEncoding encoding;
  private final Model model;
  private final IdentityHashMap<Expr, Boolean> truths = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, String> values = new IdentityHashMap<>();
  private final java.util.Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Expr> relevant = new ArrayList<>();

  Valuation(ProofEncoding encoding, Model model) {
    this.encoding = encoding;
    this.model = model;
  }

  boolean holds(Expr formula) {
    Boolean known = truths.get(formula);
    if (known == null) {
      known =
          switch (formula.op) {
            case AND -> formula.args.forAll(this::holds);
            case OR -> formula.args.exists(this::holds);
            case NOT -> !holds(formula.arg(0));
            default -> model.eval(encoding.formula(formula), true).isTrue();
          };
      truths.put(formula, known);
    }
    return known;
  }

  /** A text that is the same for equal values. */
  String value(Expr value) {
    return values.computeIfAbsent(
        value,
        any -> {
          ProofEncoding.Cell cell = encoding.value(value);
          return model.eval(cell.isNull(), true).isTrue()
              ? "NULL"
              : model.eval(cell.number(), true).toString().replace(".0", "");
        });
  }

  /** The nodes that have been found to matter, in the order in which they were. */
  List<Expr> relevant() {
    return relevant;
  }

  /** Marks as much of an expression as decides its value, without entering binders. */
  void justify(Expr expr) {
    if (!seen.add(expr)) {
      return;
    }
    relevant.add(expr);
    deciding(expr).forEach(this::justify);
  }

  private Seq<Expr> deciding(Expr expr) {
    return switch (expr.op) {
      case AND, OR -> {
        boolean decisive = expr.op == Op.OR;
        yield holds(expr) == decisive
            ? expr.args.filter(part -> holds(part) == decisive).minBy(this::novelty).toArray()
            : expr.args;
      }
      case IF -> Array.of(expr.arg(0), expr.arg(holds(expr.arg(0)) ? 1 : 2));
      case PRODUCT -> holds(expr.arg(0)) ? expr.args : expr.args.take(1);
      default -> expr.bound > 0 ? Array.empty() : expr.args;
    };
  }

  /** Of several reasons the best is one that matters already, and else the smallest. */
  private long novelty(Expr reason) {
    return seen.contains(reason) || (reason.op == Op.NOT && seen.contains(reason.arg(0)))
        ? 0
        : reason.size;
  }
}
