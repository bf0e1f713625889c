package dev.tertium.sql.internal.law;

import static dev.tertium.sql.internal.law.LawTerms.atLeast;
import static dev.tertium.sql.internal.law.LawTerms.constant;
import static dev.tertium.sql.internal.law.LawTerms.equal;
import static dev.tertium.sql.internal.law.LawTerms.iff;
import static dev.tertium.sql.internal.law.LawTerms.known;
import static dev.tertium.sql.internal.law.LawTerms.like;
import static dev.tertium.sql.internal.law.LawTerms.number;
import static dev.tertium.sql.internal.law.LawTerms.text;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** What a prefix, a position, a length or a concatenation says of a text, as patterns. */
final class TextLaws {
  /** No law cuts a longer constant in every place, or counts further. */
  private static final int LONGEST = 64;

  private TextLaws() {}

  static Seq<Condition> of(Term.Apply call) {
    ScalarFunction function = call.function();
    Term first = call.arguments().head();
    Option<String> second = known(call, 1).map(Value::toString).filter(it -> !it.isEmpty());
    if (function == TextFunction.POSITION) {
      return second
          .toVector()
          .map(LikePattern::quoted)
          .flatMap(
              part ->
                  Vector.of(
                      iff(atLeast(call, number(1)), like(first, "%" + part + "%")),
                      iff(equal(call, number(1)), like(first, part + "%"))))
          .append(atLeast(call, number(0)));
    }
    if (function == TextFunction.CONCAT) {
      Term last = call.arguments().last();
      return second
          .toVector()
          .flatMap(
              end ->
                  Vector.of(
                      like(call, "%" + LikePattern.quoted(end)),
                      equal(TextFunction.LEFT.of(call, number(-Texts.length(end))), first)))
          .appendAll(
              known(call, 0)
                  .map(Value::toString)
                  .filter(it -> !it.isEmpty())
                  .toVector()
                  .flatMap(
                      start ->
                          Vector.of(
                              like(call, LikePattern.quoted(start) + "%"),
                              equal(
                                  TextFunction.RIGHT.of(call, number(-Texts.length(start))),
                                  last))))
          .appendAll(
              Vector.of(0, 1)
                  .filter(i -> known(call, i).contains(Value.of("")))
                  .map(i -> equal(call, call.arguments().get(1 - i))));
    }
    return function == TextFunction.LENGTH
        ? Vector.of(atLeast(call, number(0)), iff(equal(call, number(0)), equal(first, text(""))))
        : Vector.empty();
  }

  static Seq<Condition> beside(Term.Apply call, Value constant) {
    ScalarFunction function = call.function();
    Term first = call.arguments().head();
    if (function == TextFunction.LENGTH
        && constant instanceof Value.Int size
        && size.value() >= 0
        && size.value() < LONGEST) {
      return Vector.of(size.value(), size.value() + 1)
          .map(
              least ->
                  iff(
                      atLeast(call, number(least)),
                      like(first, "_".repeat(least.intValue()) + "%")));
    }
    if (!(constant instanceof Value.Text written) || written.value().length() > LONGEST) {
      return Vector.empty();
    }
    String whole = written.value();
    Condition isIt = equal(call, constant(constant));
    if (function == TextFunction.CONCAT) {
      return Vector.of(
          iff(
              isIt,
              Condition.any(
                  Vector.rangeClosed(0, Texts.length(whole))
                      .map(
                          cut ->
                              new Condition.And(
                                  equal(first, text(Texts.left(whole, cut))),
                                  equal(
                                      call.arguments().last(),
                                      text(Texts.right(whole, Texts.length(whole) - cut))))))));
    }
    boolean fromStart =
        (function == TextFunction.SUBSTRING || function == SqliteFunction.SUBSTR)
            && known(call, 1).contains(Value.of(1));
    return known(call, call.arguments().size() - 1)
        .filter(any -> fromStart || function == TextFunction.LEFT || function == TextFunction.RIGHT)
        .map(Numbers::whole)
        .filter(count -> count >= 0)
        .map(
            count ->
                iff(
                    isIt,
                    count < Texts.length(whole)
                        ? Condition.FALSE
                        : count > Texts.length(whole)
                            ? equal(first, text(whole))
                            : like(
                                first,
                                function == TextFunction.RIGHT
                                    ? "%" + LikePattern.quoted(whole)
                                    : LikePattern.quoted(whole) + "%")))
        .toVector();
  }
}
