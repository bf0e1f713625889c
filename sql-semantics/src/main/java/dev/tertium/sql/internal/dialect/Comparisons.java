package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.StandIn;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Comparisons of values and of rows, on what the dialect really compares. */
public class Comparisons {
  protected final Profile profile;

  protected Comparisons(Profile profile) {
    this.profile = profile;
  }

  /** Two operands of one type, as they are compared. */
  public record Operands(Term left, Term right) {}

  public Condition compare(Comparison comparison, Typed left, Typed right) {
    return compareUnrounded(comparison, left.rounded(), right.rounded());
  }

  /**
   * MySQL rounds the operands of a comparison to what they show, but not those of BETWEEN or IN.
   */
  public Condition compareUnrounded(Comparison comparison, Typed left, Typed right) {
    Operands operands = operands(left, right);
    if (comparison != Comparison.EQUAL && comparison != Comparison.NOT_EQUAL) {
      left.shape().require(StandIn.Likeness.ORDER, "ordering");
      right.shape().require(StandIn.Likeness.ORDER, "ordering");
    }
    return comparison.on(operands.left, operands.right);
  }

  /** Rows are equal if all their parts are, and are otherwise ordered by the first that is not. */
  public Condition compareRows(Comparison comparison, Seq<Typed> left, Seq<Typed> right) {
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
  public Condition same(Seq<Typed> left, Seq<Typed> right) {
    requireSameLength(left.size(), right.size());
    return Condition.all(
        left.zipWith(right, (a, b) -> operands(a.rounded(), b.rounded()))
            .map(pair -> new Condition.Same(pair.left, pair.right)));
  }

  /** What stands for an expression when rows are grouped or sorted by it. */
  public Term key(Typed value) {
    value.shape().require(StandIn.Likeness.EQUALITY, "comparing");
    return profile.collation.key(value.rounded().term());
  }

  public Operands operands(Typed left, Typed right) {
    TypeGuess.beside(left, right);
    TypeGuess.beside(right, left);
    requireComparable(left, right);
    requireComparable(right, left);
    if (left.type() == right.type() && !profile.coercions.isDynamic(left)) {
      return new Operands(
          profile.collation.key(beside(left, right)), profile.collation.key(beside(right, left)));
    }
    Typed a = profile.coercions.asValue(left);
    Typed b = profile.coercions.asValue(right);
    Seq<Typed> both = profile.coercions.merged(Vector.of(towards(a, b), towards(b, a)));
    return new Operands(
        profile.collation.key(both.get(0).term()), profile.collation.key(both.get(1).term()));
  }

  /** Beside a CHAR(n), a literal or a VARCHAR(n) is compared without its trailing blanks. */
  private static Term beside(Typed value, Typed other) {
    boolean adapts =
        value.isTextLiteral()
            || (value.shape().domain().size().isDefined() && !value.shape().isPadded());
    return (adapts && other.shape().isPadded() ? Storage.trimmed(value) : value).term();
  }

  /** The operands of BETWEEN, as they are compared. */
  public Seq<Typed> alike(Seq<Typed> operands) {
    return operands;
  }

  /** An item of an IN list, as it is compared with the value that is sought. */
  public Typed listed(Typed item, Typed sought) {
    return item;
  }

  /** A text as a search or a pattern compares it, for which trailing blanks always count. */
  public Typed byCharacter(Typed text) {
    text.shape().require(StandIn.Likeness.EQUALITY, "comparing");
    Collation collation =
        profile.collation == Collation.BINARY ? Collation.BINARY : Collation.CASELESS;
    return Typed.of(collation.key(text.term()));
  }

  public static void requireSameLength(int left, int right) {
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

  /** An operand as it is compared with another, of another or an unknown type. */
  protected Typed towards(Typed value, Typed other) {
    return value;
  }
}
