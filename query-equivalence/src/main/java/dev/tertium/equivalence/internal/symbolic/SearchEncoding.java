package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;
import dev.tertium.equivalence.internal.solver.EncodingAbandoned;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.value.SqlType;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** What the parts of one encoding share, and the operations on cells that they all use. */
final class SearchEncoding {
  final Z3Terms formulas;
  final ValueCodes codes;

  private final java.util.Map<String, Seq<SymbolicRow>> tables = new java.util.HashMap<>();
  private final IdentityHashMap<Query, Option<Lazy<Seq<SymbolicRow>>>> closed =
      new IdentityHashMap<>();
  private final java.util.Map<Object, String> symbols = new java.util.HashMap<>();
  private final List<BoolExpr> preferences = new ArrayList<>();
  private boolean exact = true;
  private boolean fixedChoice;

  SearchEncoding(Z3Terms formulas, Seq<Node> roots) {
    this.formulas = formulas;
    this.codes = new ValueCodes(formulas, roots);
  }

  void store(String table, Seq<SymbolicRow> rows) {
    tables.put(table, rows);
  }

  Seq<SymbolicRow> table(String name) {
    return Objects.requireNonNull(tables.get(name));
  }

  /** The rows of a query, encoded only once if it reads nothing from its context. */
  Seq<SymbolicRow> once(Query query, Supplier<Seq<SymbolicRow>> rows) {
    return closed
        .computeIfAbsent(
            query, any -> Option.when(Nodes.freeAttributes(query).isEmpty(), () -> Lazy.of(rows)))
        .fold(rows, Lazy::get);
  }

  /** A name of its own for a function at some types. */
  String symbol(Object function, Seq<SqlType> types) {
    int next = symbols.size();
    return symbols.computeIfAbsent(List.of(function, types), any -> "f" + next);
  }

  /** Adds a soft constraint: something that makes a model likelier to be confirmed. */
  void prefer(BoolExpr formula) {
    preferences.add(formula);
  }

  Seq<BoolExpr> preferences() {
    return Vector.ofAll(preferences);
  }

  /** Records that some databases have no model. */
  void markInexact() {
    exact = false;
  }

  /** Records that a choice that SQL leaves open is made in one way only. */
  void fixChoice() {
    fixedChoice = true;
  }

  /** Whether every database has a model with one of the query's possible results. */
  boolean isExact() {
    return exact;
  }

  /** Whether every difference has a model, so that the lack of one is worth reporting. */
  boolean isComplete() {
    return exact && !fixedChoice;
  }

  SymbolicValue choose(BoolExpr condition, SymbolicValue then, SymbolicValue otherwise) {
    if (!areComparable(then, otherwise)
        && !then.isNull().equals(formulas.yes)
        && !otherwise.isNull().equals(formulas.yes)) {
      throw new EncodingAbandoned();
    }
    return new SymbolicValue(
        then.isNull().equals(formulas.yes) ? otherwise.type() : then.type(),
        formulas.choose(condition, then.isNull(), otherwise.isNull()),
        formulas.choose(condition, then.code(), otherwise.code()));
  }

  /**
   * Whether two constants stand in a relation. Those of unlike types are ordered by their types.
   */
  BoolExpr compare(SymbolicValue a, Comparison comparison, SymbolicValue b) {
    if (areComparable(a, b)) {
      return formulas.compare(a.code(), comparison, b.code());
    }
    return comparison.accepts(a.type().compareTo(b.type())) ? formulas.yes : formulas.no;
  }

  /** IS NOT DISTINCT FROM. */
  BoolExpr same(SymbolicValue a, SymbolicValue b) {
    return formulas.or(
        formulas.and(a.isNull(), b.isNull()),
        formulas.and(
            formulas.not(formulas.or(a.isNull(), b.isNull())), compare(a, Comparison.EQUAL, b)));
  }

  BoolExpr same(Seq<SymbolicValue> a, Seq<SymbolicValue> b) {
    return a.size() == b.size() ? formulas.all(a.zipWith(b, this::same)) : formulas.no;
  }

  /** For each of some rows, whether it is present and has these values. */
  Seq<BoolExpr> copies(Seq<SymbolicRow> rows, Seq<SymbolicValue> cells) {
    return rows.map(row -> formulas.and(row.present(), same(row.cells(), cells)));
  }

  /** ‖R‖: of equal rows only the first stays. */
  Seq<SymbolicRow> distinct(Seq<SymbolicRow> rows) {
    return rows.zipWithIndex(
        (row, i) ->
            row.when(
                formulas.and(
                    row.present(), formulas.not(formulas.any(copies(rows.take(i), row.cells()))))));
  }

  private static boolean areComparable(SymbolicValue a, SymbolicValue b) {
    return a.type() == b.type() || (a.type().isNumeric() && b.type().isNumeric());
  }
}
