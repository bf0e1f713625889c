package dev.tertium.sql.trace;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Tuple;
import io.vavr.collection.Seq;
import java.math.BigInteger;

/**
 * One operator of a trace.
 *
 * @param operator what it does
 * @param subscript its condition, its terms, or the name of its table
 * @param columns the names of its columns
 * @param rows its relation: each row, with the number of copies
 * @param inputs its operands
 * @param readings what its condition or terms said of the rows of its operands, taken together
 */
public record Step(
    Operator operator,
    String subscript,
    Seq<String> columns,
    Seq<Annotated<BigInteger>> rows,
    Seq<Step> inputs,
    Seq<Reading> readings) {
  /** The operators of the ADT, and then those by which the core extends the paper's calculus. */
  public enum Operator {
    /** Rows as they are given. */
    TABLE(""),
    /** Projection. */
    SUM("Σ"),
    /** Selection. */
    SEL("σ"),
    /** The product. */
    TIMES("×"),
    /** Union, which adds annotations. */
    PLUS("⊕"),
    /** Difference. */
    MINUS("∖"),
    /** Intersection. */
    INTER("∩"),
    /** Duplicate elimination. */
    FLAT("‖·‖"),
    /** Grouping and aggregation. */
    GROUP("γ"),
    /** An outer join that keeps the left rows. */
    LEFT_JOIN("⟕"),
    /** An outer join that keeps the right rows. */
    RIGHT_JOIN("⟖"),
    /** An outer join that keeps the rows of both sides. */
    FULL_JOIN("⟗"),
    /** A join whose right side reads its left. */
    LATERAL("lateral"),
    /** Window functions. */
    WINDOW("ω"),
    /** ORDER BY, OFFSET and LIMIT. */
    SORT("τ"),
    /** A recursive common table. */
    RECURSION("μ");

    private final String symbol;

    Operator(String symbol) {
      this.symbol = symbol;
    }

    /** How it is written. A table is written as its name alone. */
    public String symbol() {
      return symbol;
    }
  }

  /**
   * What an operator made of one row.
   *
   * @param row the row, which has the columns of all operands
   * @param reasons the operator's condition, or those of its terms that hide a choice
   */
  public record Reading(Tuple row, Seq<Reason> reasons) {}

  /** The operator with its subscript. */
  public String label() {
    return (operator.symbol() + " " + subscript).strip();
  }

  /** The number of rows, copies included. */
  public BigInteger count() {
    return rows.map(Annotated::annotation).fold(BigInteger.ZERO, BigInteger::add);
  }

  /** The names of the columns of the rows that were read. */
  public Seq<String> inputColumns() {
    return inputs.flatMap(Step::columns);
  }

  /**
   * The number of different rows that a condition was tested on, but whose reasons were not kept.
   */
  public long unrecorded() {
    return switch (operator) {
      case SEL, LEFT_JOIN, RIGHT_JOIN, FULL_JOIN ->
          inputs.foldLeft(1L, (product, input) -> product * input.rows.size()) - readings.size();
      default -> 0;
    };
  }

  /** The whole expression from here down, on one line. */
  public String expression() {
    String head = operator.symbol() + (subscript.isEmpty() ? "" : "[" + subscript + "]");
    Seq<String> operands = inputs.map(Step::expression);
    return switch (operator) {
      case TABLE -> subscript;
      case FLAT -> "‖" + operands.head() + "‖";
      case TIMES, PLUS, MINUS, INTER, LEFT_JOIN, RIGHT_JOIN, FULL_JOIN ->
          inputs
              .zipWith(operands, (input, text) -> input.inputs.size() > 1 ? "(" + text + ")" : text)
              .mkString(" " + head + " ");
      case LATERAL, RECURSION -> head + operands.take(2).mkString("(", ", ", ")");
      case SUM, SEL, GROUP, WINDOW, SORT -> head + "(" + operands.head() + ")";
    };
  }

  Step withRows(Seq<Annotated<BigInteger>> other) {
    return new Step(operator, subscript, columns, other, inputs, readings);
  }

  Step withColumns(Seq<String> other) {
    return new Step(operator, subscript, other, rows, inputs, readings);
  }

  Step withReadings(Seq<Reading> other) {
    return new Step(operator, subscript, columns, rows, inputs, other);
  }
}
