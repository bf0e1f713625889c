package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Comparisons of values and of rows, on what the dialect really compares. */
record Comparisons(Switches switches, Coercions coercions) {
  /** Two operands of one type, as they are compared. */
  record Operands(Term left, Term right) {}

  Condition compare(Comparison comparison, Typed left, Typed right) {
    return compareUnrounded(comparison, left.rounded(), right.rounded());
  }

  /**
   * MySQL rounds the operands of a comparison to what they show, but not those of BETWEEN or IN.
   */
  Condition compareUnrounded(Comparison comparison, Typed left, Typed right) {
    Operands operands = operands(left, right);
    if (comparison != Comparison.EQUAL && comparison != Comparison.NOT_EQUAL) {
      left.shape().require(StandIn.Likeness.ORDER, "ordering");
      right.shape().require(StandIn.Likeness.ORDER, "ordering");
    }
    return comparison.on(operands.left, operands.right);
  }

  /** Rows are equal if all their parts are, and are otherwise ordered by the first that is not. */
  Condition compareRows(Comparison comparison, Seq<Typed> left, Seq<Typed> right) {
    requireSameLength(left.size(), right.size());
    if (left.size() == 1) {
      return compare(comparison, left.head(), right.head());
    }
    if (comparison == Comparison.EQUAL || comparison == Comparison.NOT_EQUAL) {
      Seq<Condition> parts = left.zipWith(right, (a, b) -> compare(comparison, a, b));
      return comparison == Comparison.EQUAL ? Condition.all(parts) : Condition.any(parts);
    }
    Comparison strict = comparison.accepts(-1) ? Comparison.LESS : Comparison.GREATER;
    return new Condition.Or(
        compare(strict, left.head(), right.head()),
        new Condition.And(
            compare(Comparison.EQUAL, left.head(), right.head()),
            compareRows(comparison, left.tail(), right.tail())));
  }

  /** IS NOT DISTINCT FROM. */
  Condition same(Seq<Typed> left, Seq<Typed> right) {
    requireSameLength(left.size(), right.size());
    return Condition.all(
        left.zipWith(right, (a, b) -> operands(a.rounded(), b.rounded()))
            .map(pair -> new Condition.Same(pair.left, pair.right)));
  }

  /** What stands for an expression when rows are grouped or sorted by it. */
  Term key(Typed value) {
    value.shape().require(StandIn.Likeness.EQUALITY, "comparing");
    return switches.text().key(value.rounded().term());
  }

  Operands operands(Typed left, Typed right) {
    Guess.beside(left, right);
    Guess.beside(right, left);
    requireComparable(left, right);
    requireComparable(right, left);
    if (left.type() == right.type() && !coercions.isDynamic(left)) {
      return new Operands(
          switches.text().key(beside(left, right)), switches.text().key(beside(right, left)));
    }
    Typed a = coercions.asValue(left);
    Typed b = coercions.asValue(right);
    Seq<Typed> both = coercions.merged(Vector.of(towards(a, b), towards(b, a)));
    return new Operands(
        switches.text().key(both.get(0).term()), switches.text().key(both.get(1).term()));
  }

  /** Beside a CHAR(n), a literal or a VARCHAR(n) is compared without its trailing blanks. */
  private static Term beside(Typed value, Typed other) {
    boolean adapts =
        value.isTextLiteral()
            || (value.shape().domain().size().isDefined() && !value.shape().isPadded());
    return (adapts && other.shape().isPadded() ? Storage.trimmed(value) : value).term();
  }

  /** The operands of BETWEEN: in MySQL one number among texts makes numbers of all. */
  Seq<Typed> alike(Seq<Typed> operands) {
    boolean asNumbers =
        switches.isLenient()
            && !operands.exists(it -> it.type().isTemporal())
            && operands.exists(it -> coercions.asValue(it).type().isNumeric());
    return operands.map(
        it -> asNumbers && it.type() == SqlType.TEXT ? coercions.to(it, SqlType.DECIMAL) : it);
  }

  /** An operand that lends no affinity to the other, as in NULLIF and on the right of IN. */
  Typed withoutAffinity(Typed value, Typed other) {
    boolean alike =
        value.type() == other.type()
            ? value.type() != SqlType.UNKNOWN
            : value.type().isNumeric() && other.type().isNumeric();
    return switches.isDynamic() && !alike ? DynamicTypes.bare(value) : value;
  }

  static void requireSameLength(int left, int right) {
    if (left != right) {
      throw Rejection.invalid(
          "one side has %d columns and the other has %d".formatted(left, right));
    }
  }

  /** A UUID may be written in several ways, of which only one is the text that stands for it. */
  private static void requireComparable(Typed value, Typed other) {
    value.shape().require(StandIn.Likeness.EQUALITY, "comparing");
    if (other.isTextLiteral()
        && StandIns.isMisspelt(other.constant().get(), value.shape().domain())) {
      throw Rejection.unsupported("a UUID that is not in lower case with four hyphens");
    }
  }

  private Typed towards(Typed value, Typed other) {
    if (!switches.isDynamic()
        && (value.type() == other.type() || other.type() == SqlType.UNKNOWN)) {
      return value;
    }
    return switch (switches.coercion()) {
      case NONE, STANDARD -> value;
      case LENIENT -> leniently(value, other);
      case DYNAMIC -> byAffinity(value, other);
    };
  }

  /**
   * MySQL reads a text as the date or number that it is compared with, and a number as a date. What
   * may be no real date, such as '2020-02-31', it compares by its digits.
   */
  private Typed leniently(Typed value, Typed other) {
    if (value.type() == SqlType.TEXT && other.type().isTemporal()) {
      return moment(value)
          .map(moment -> narrowed(moment, other.type()))
          .getOrElse(() -> digits(value));
    }
    if (value.type().isTemporal() && other.type() == SqlType.TEXT && moment(other).isEmpty()) {
      return Arguments.apply(MySqlFunction.MOMENT_DIGITS, coercions, value);
    }
    if (value.type() == SqlType.TEXT && other.type().isNumeric()) {
      return coercions.to(value, SqlType.DECIMAL);
    }
    if (value.type().isNumeric() && other.type() == SqlType.TIMESTAMP) {
      throw Rejection.unsupported("comparing a timestamp with a number");
    }
    if (value.type().isNumeric() && other.type() == SqlType.DATE) {
      return Typed.call(Conversion.AS_DATE_DIGITS, coercions.to(value, SqlType.INTEGER));
    }
    return value.type() == SqlType.DATE && other.type().isNumeric()
        ? coercions.to(value, SqlType.INTEGER)
        : value;
  }

  private static Option<Value> moment(Typed text) {
    return text.constant().flatMap(it -> Literals.parse(it.toString(), SqlType.TIMESTAMP));
  }

  /** A midnight beside a date is a date. */
  private Typed narrowed(Value moment, SqlType type) {
    Typed day = coercions.to(Typed.of(moment), type);
    return coercions.to(day, SqlType.TIMESTAMP).constant().contains(moment)
        ? day
        : Typed.of(moment);
  }

  private static Typed digits(Typed text) {
    Typed digits = Typed.call(MySqlFunction.AS_MOMENT_DIGITS, text);
    if (text.isTextLiteral() && digits.constant().isEmpty()) {
      throw Rejection.unsupported("reading a date that is not written as '2020-01-31'");
    }
    return digits;
  }

  /** An integer beside a float becomes one, so that both have a type that is known. */
  private Typed byAffinity(Typed value, Typed other) {
    return value.type() == SqlType.INTEGER && other.type() == SqlType.FLOAT
        ? coercions.to(value, SqlType.FLOAT)
        : DynamicTypes.compared(value, other, coercions.casts());
  }
}
