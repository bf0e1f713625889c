package dev.tertium.sql.core;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;

/**
 * The aggregate functions, each as a fold over the rows that it {@linkplain #reads reads}. The rest
 * of SQL's are terms over these: AVG is SUM divided by COUNT, and FILTER a CASE in the argument.
 */
public enum AggregateFunction {
  /** The number of rows in which no argument is NULL. */
  COUNT,
  /** The sum. */
  SUM,
  /** The least value. */
  MIN,
  /** The greatest value. */
  MAX,
  /** The bits that all the integers have. */
  BIT_AND,
  /** The bits that any of them has. */
  BIT_OR,
  /** Joins its first argument, with the second between the parts. */
  STRING_AGG,
  /** The argument, NULL or not, of a row that comes first: what a loose GROUP BY picks. */
  ANY_VALUE;

  /** Whether the order of the rows can change the result. */
  public boolean dependsOnOrder() {
    return this == STRING_AGG || this == ANY_VALUE;
  }

  /** Whether a row with these arguments takes part: a NULL keeps it out of all but ANY_VALUE. */
  public boolean reads(Tuple arguments) {
    for (int i = 0; i < arguments.arity() && this != ANY_VALUE; i++) {
      if (Value.at(arguments, i).isNull()) {
        return false;
      }
    }
    return true;
  }

  /** The result over no rows. */
  public Value ofNone(SqlType type) {
    return this == COUNT ? Value.of(0) : Value.nullOf(type);
  }

  /** The result over some copies of one row. */
  public Value ofCopies(Tuple arguments, long copies) {
    return switch (this) {
      case COUNT -> Value.of(copies);
      case SUM -> Numbers.multiply(Value.at(arguments, 0), Value.of(copies));
      case STRING_AGG ->
          Value.of(
              Vector.fill((int) copies, arguments.get(0)).mkString(arguments.get(1).toString()));
      case MIN, MAX, BIT_AND, BIT_OR, ANY_VALUE -> Value.at(arguments, 0);
    };
  }

  /** The result over earlier rows, which gave {@code sofar}, and some copies of one more. */
  public Value extend(Value sofar, Tuple arguments, long copies) {
    Value next = ofCopies(arguments, copies);
    return switch (this) {
      case COUNT, SUM -> Numbers.add(sofar, next);
      case MIN -> sofar.compareTo(next) <= 0 ? sofar : next;
      case MAX -> sofar.compareTo(next) >= 0 ? sofar : next;
      case BIT_AND -> Value.of(Numbers.whole(sofar) & Numbers.whole(next));
      case BIT_OR -> Value.of(Numbers.whole(sofar) | Numbers.whole(next));
      case STRING_AGG -> Value.of(sofar.toString() + arguments.get(1) + next);
      case ANY_VALUE -> sofar;
    };
  }
}
