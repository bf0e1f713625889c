package dev.tertium.equivalence.internal.prover.algebra;

import java.util.Locale;

/** Everything that a proof may use besides propositional logic, with the reason why it holds. */
public enum Lemma {
  ONE_POINT(
      "if a condition fixes a variable's value, a sum or an ∃ over it has only that one case"),
  UNIQUE_KEY(
      "at most one row has given non-NULL values in a UNIQUE key, so they fix the row, which is written T.k by KEY(values)"),
  SPLIT_CASES("∃ distributes over OR, and [a ∨ b] = [a] + [¬a]·[b]"),
  MERGE_BINDERS(
      "a sum or an ∃ inside another is one over the variables of both, as · distributes over +"),
  PULL_OUT(
      "what does not mention a variable is the same in every case, so it moves out of the sum or the ∃"),
  CONTEXT("beside a condition, it is true, and values that it makes equal can replace each other"),
  IMPLIED("an ∃ is needless beside conditions that show a row which satisfies it"),
  ARITHMETIC("exact numbers form an ordered ring, so equal polynomials have one normal form"),
  COUNT_IS_EXISTENCE("a count is a whole number, and is zero exactly if there is nothing to count"),
  DEFINITION(
      "a function on constants is its result, and one that SQL defines by cases is those cases"),
  FUNCTION_LAW("the function obeys this for all arguments"),
  PATTERNS(
      "no text matches the patterns that it would have to, and none of those that it must not"),
  CONCATENATION(
      "concatenation is associative, and a text tells its parts if they show where they end, as numerals and texts without their separator do"),
  FIRST_ROW(
      "a finite set that is not empty has a member before which, in a strict order, none comes"),
  PIGEONHOLE("no more than b − a + 1 whole numbers lie from the least, a, to the greatest, b"),
  ONE_ROW("where no error is raised, a subquery that is used as a value has at most one row"),
  ALREADY_ROUND("rounding to as many places as a number has, or to more, leaves it as it is"),
  SINGLE_CANDIDATE("MIN, MAX or any pick among copies of one value is that value"),
  EXTREME_OF_EXTREMES(
      "the least of the least values of some sets is the least of them all, and so for the greatest"),

  WITNESS("if something exists, it can be given a name"),
  INSTANCE("what holds of no row does not hold of this one"),
  ROW_OBEYS_SCHEMA("every row obeys the constraints of its table"),
  FIRST_SUMMAND(
      "a sum has no case, or one case, or more: it is then 0, or that case, or as a count at least 2"),
  COUNTED_ROWS("a count is at least n exactly if there are n different things to count"),
  EMPTY_SUM("a sum that has only NULLs to add, or nothing, is 0 here"),
  SIGN_OF_SUM("a sum of positive numbers is positive, and a positive sum has a positive case"),
  TIES_ARE_BROKEN("of two rows that tie, one comes first"),
  SUMMANDS_DIFFER("sums over the same variables, in any order, are equal unless some case differs"),
  EXTREME(
      "a MIN or a MAX is one of the values, none comes before it, and it is NULL only if there is none"),
  SAME_CHOICE(
      "where both queries choose among the same things, either can copy the other's choice"),
  EQUAL_PARTS("a part can replace another that has the same value for all rows around it"),
  SAME_BAG("an aggregate gives equal results on equal bags"),

  LIMIT_OF_LIMIT("rows that an inner LIMIT cuts off would not have passed the outer one"),
  FILTER_OF_PARTS(
      "a grouping or a window computes each part by itself, and a recursion each value of a column that its step hands on, so a filter on these can come first"),
  SAME_INPUT("a LIMIT, a window or a recursion has the same possible results on equal inputs");

  private final String reason;

  Lemma(String reason) {
    this.reason = reason;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": " + reason;
  }
}
