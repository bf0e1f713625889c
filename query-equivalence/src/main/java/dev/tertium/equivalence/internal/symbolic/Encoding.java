package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;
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
final class Encoding {
  final Formulas formulas;
  final Codes codes;

  private final java.util.Map<String, Seq<Row>> tables = new java.util.HashMap<>();
  private final IdentityHashMap<Query, Option<Lazy<Seq<Row>>>> closed = new IdentityHashMap<>();
  private final java.util.Map<Object, String> symbols = new java.util.HashMap<>();
  private final List<BoolExpr> wishes = new ArrayList<>();
  private boolean exact = true;
  private boolean fixedChoice;

  Encoding(Formulas formulas, Seq<Node> roots) {
    this.formulas = formulas;
    this.codes = new Codes(formulas, roots);
  }

  void store(String table, Seq<Row> rows) {
    tables.put(table, rows);
  }

  Seq<Row> table(String name) {
    return Objects.requireNonNull(tables.get(name));
  }

  /** The rows of a query, encoded only once if it reads nothing from its context. */
  Seq<Row> once(Query query, Supplier<Seq<Row>> rows) {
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

  /** Asks, without insisting, for something that makes a model likelier to be confirmed. */
  void wish(BoolExpr formula) {
    wishes.add(formula);
  }

  Seq<BoolExpr> wishes() {
    return Vector.ofAll(wishes);
  }

  /** Records that some databases have no model. */
  void narrow() {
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

  Cell choose(BoolExpr condition, Cell then, Cell otherwise) {
    if (!areComparable(then, otherwise)
        && !then.isNull().equals(formulas.yes)
        && !otherwise.isNull().equals(formulas.yes)) {
      throw new OutOfReach();
    }
    return new Cell(
        then.isNull().equals(formulas.yes) ? otherwise.type() : then.type(),
        formulas.choose(condition, then.isNull(), otherwise.isNull()),
        formulas.choose(condition, then.code(), otherwise.code()));
  }

  /**
   * Whether two constants stand in a relation. Those of unlike types are ordered by their types.
   */
  BoolExpr compare(Cell a, Comparison comparison, Cell b) {
    if (areComparable(a, b)) {
      return formulas.compare(a.code(), comparison, b.code());
    }
    return comparison.accepts(a.type().compareTo(b.type())) ? formulas.yes : formulas.no;
  }

  /** IS NOT DISTINCT FROM. */
  BoolExpr same(Cell a, Cell b) {
    return formulas.or(
        formulas.and(a.isNull(), b.isNull()),
        formulas.and(
            formulas.not(formulas.or(a.isNull(), b.isNull())), compare(a, Comparison.EQUAL, b)));
  }

  BoolExpr same(Seq<Cell> a, Seq<Cell> b) {
    return a.size() == b.size() ? formulas.all(a.zipWith(b, this::same)) : formulas.no;
  }

  /** For each of some rows, whether it is present and has these values. */
  Seq<BoolExpr> copies(Seq<Row> rows, Seq<Cell> cells) {
    return rows.map(row -> formulas.and(row.present(), same(row.cells(), cells)));
  }

  /** ‖R‖: of equal rows only the first stays. */
  Seq<Row> distinct(Seq<Row> rows) {
    return rows.zipWithIndex(
        (row, i) ->
            row.when(
                formulas.and(
                    row.present(), formulas.not(formulas.any(copies(rows.take(i), row.cells()))))));
  }

  private static boolean areComparable(Cell a, Cell b) {
    return a.type() == b.type() || (a.type().isNumeric() && b.type().isNumeric());
  }
}
