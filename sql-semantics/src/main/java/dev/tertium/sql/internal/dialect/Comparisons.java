package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** Comparisons of values and of rows, on what the dialect really compares. */
public class Comparisons {
  private static final Term ANY_TEXT = new Term.Attribute(0, 0, SqlType.TEXT);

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
    boolean orders = comparison != Comparison.EQUAL && comparison != Comparison.NOT_EQUAL;
    Operands operands = operands(left, right, orders ? this::sortKey : this::key);
    return comparison.on(operands.left, operands.right);
  }

  /** Rows are equal if all their parts are, and are otherwise ordered by the first that is not. */
  public Condition compareRows(Comparison comparison, Seq<Typed> left, Seq<Typed> right) {
    requireSameLength(left, right);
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
    requireSameLength(left, right);
    return Condition.all(
        left.zipWith(right, (a, b) -> operands(a.rounded(), b.rounded()))
            .map(pair -> new Condition.Same(pair.left, pair.right)));
  }

  /** What stands for an expression when it is tested for equality, or rows are grouped by it. */
  public Term key(Typed value) {
    Typed rounded = value.rounded();
    if (!value.shape().keeps(StandIn.Likeness.EQUALITY)) {
      return Encoding.of(value.shape().domain())
          .flatMap(Encoding::key)
          .fold(() -> unknownKey(rounded, "comparing"), key -> key.apply(value.term()));
    }
    return value.type() == SqlType.TEXT
        ? steps(value.shape()).foldLeft(rounded.term(), (text, step) -> step.of(text))
        : rounded.term();
  }

  /** What stands for an expression when it is ordered. */
  public Term sortKey(Typed value) {
    Typed key = value.withTerm(key(value));
    if (value.shape().keeps(StandIn.Likeness.EQUALITY)) {
      return ordered(key);
    }
    return Encoding.of(value.shape().domain()).forAll(Encoding::isOrdered)
        ? key.term()
        : unknownKey(key, "ordering");
  }

  /** Whether values of a shape can be equal and yet be told apart. */
  public boolean hasSpellings(Shape shape) {
    return (shape.type() == SqlType.TEXT || !shape.keeps(StandIn.Likeness.EQUALITY))
        && !key(new Typed(ANY_TEXT, shape)).equals(ANY_TEXT);
  }

  /** The two sides of a column of a set operation, in one shape. */
  public Seq<Typed> stacked(Typed left, Typed right) {
    return profile.coercions.merged(Vector.of(left.rounded(), right.rounded()));
  }

  /** A key by which the engine finds the runs of equal rows: of a window, or of a ROLLUP. */
  public Typed amongPeers(Typed key) {
    return key;
  }

  /** A key for equality as one for the order. */
  protected Term ordered(Typed key) {
    return key.shape().keeps(StandIn.Likeness.ORDER) ? key.term() : unknownKey(key, "ordering");
  }

  /** A value that is the result of a computation, and no longer a column or a cast. */
  public Typed computed(Typed value) {
    return value.shape().has(Shape.Mark.AFFINITY)
        ? value.withShape(value.shape().without(Shape.Mark.AFFINITY))
        : value;
  }

  /** The shape whose collation decides between two texts. */
  protected Shape collating(Shape left, Shape right) {
    return TextOrder.derived(Shape.of(SqlType.TEXT), Vector.of(left, right));
  }

  /**
   * The functions that make the key of a text. They are not computed, so constants print as
   * written.
   */
  private Seq<Builtin> steps(Shape text) {
    Collation own = text.domain().collation();
    Term key =
        (own != Collation.BINARY || TextOrder.isNamed(text) ? own : profile.collation)
            .key(ANY_TEXT);
    return Nodes.of(Term.Apply.class, key).map(call -> (Builtin) call.function()).reverse();
  }

  /** Any order on countably many values is that of some texts, so a key can stand for it. */
  private static Term unknownKey(Typed value, String use) {
    String reason = use + " values of the type " + value.shape().name();
    return new Term.Apply(
        Opaque.implicit(reason, ScalarFunction.Nulls.EXACTLY_FROM_NULL, reason),
        Vector.of(value.term()),
        value.type());
  }

  /** Two operands as they are tested for equality. */
  public Operands operands(Typed left, Typed right) {
    return operands(left, right, this::key);
  }

  protected Operands operands(Typed left, Typed right, Function<Typed, Term> key) {
    TypeGuess.beside(left, right);
    TypeGuess.beside(right, left);
    if (left.type() == SqlType.INTEGER
        && right.type() == SqlType.INTEGER
        && left.shape().keeps(StandIn.Likeness.ORDER)
        && right.shape().keeps(StandIn.Likeness.ORDER)) {
      return new Operands(left.term(), right.term());
    }
    Seq<Typed> both =
        Rejection.unlessUnsupported(
            () -> inOneType(left, right), reason -> unknown(left, right, reason));
    return new Operands(key.apply(both.head()), key.apply(both.last()));
  }

  /** An operand as it is compared with one of a type that has an {@link Encoding}. */
  protected Option<Typed> encoded(Typed value, Shape type) {
    return profile.coercions.encoded(value, type);
  }

  private Seq<Typed> inOneType(Typed left, Typed right) {
    for (Seq<Typed> both : profile.coercions.encoded(Vector.of(left, right), this::encoded)) {
      return Vector.of(left, right).zipWith(both, profile::unasked);
    }
    boolean alike =
        left.shape().name().equals(right.shape().name())
            || (left.type() == right.type()
                && Vector.of(left, right)
                    .forAll(
                        it ->
                            it.shape().keeps(StandIn.Likeness.EQUALITY)
                                || TextOrder.isNamed(it.shape())));
    if (!alike) {
      Vector.of(left, right)
          .forEach(it -> it.shape().require(StandIn.Likeness.EQUALITY, "comparing"));
    }
    boolean booleans = left.type() == SqlType.BOOLEAN && right.type() == SqlType.BOOLEAN;
    Typed a = booleans ? left : profile.coercions.asValue(left);
    Typed b = booleans ? right : profile.coercions.asValue(right);
    Seq<Typed> both =
        Vector.of(profile.unasked(a, towards(a, b)), profile.unasked(b, towards(b, a)));
    boolean texts =
        both.forAll(
            it ->
                it.type() == SqlType.TEXT
                    && (it.shape().domain().standIn().isEmpty()
                        || TextOrder.isNamed(it.shape())
                        || profile.follows(Convention.WEAK_TYPING)));
    if (texts
        && both.forAll(
            it -> it.shape().keeps(StandIn.Likeness.EQUALITY) || TextOrder.isNamed(it.shape()))) {
      Shape collating = collating(a.shape(), b.shape());
      return both.map(it -> it.withShape(collating));
    }
    Seq<Typed> merged = profile.coercions.merged(both);
    if (merged.head().type() == SqlType.UNKNOWN
        && Vector.of(a, b).exists(it -> hasSpellings(it.shape()))) {
      throw Rejection.unsupported("comparing values of any type under a collation");
    }
    return merged.map(it -> it.withShape(it.shape().unrounded()));
  }

  /** The engine converts each operand to some one type, by the type of the other. */
  private Seq<Typed> unknown(Typed left, Typed right, String reason) {
    Shape keys = Shape.of(TextOrder.named("keys", StandIn.Likeness.ORDER, Domain.of(SqlType.TEXT)));
    return Vector.of(
        Coercions.unknownConversion(left, comparedWith(left, right), keys, reason),
        Coercions.unknownConversion(right, comparedWith(right, left), keys, reason));
  }

  /** All that may decide how a value is converted for a comparison with another. */
  protected String comparedWith(Typed value, Typed other) {
    return "compared with " + other.signature();
  }

  /**
   * A value that had to take a type before it met another, as the item of a subquery does. A
   * literal is then a text, which matters only beside CHAR and citext.
   */
  public Typed beside(Typed other, Typed value) {
    return profile.coercions.adapts(value) && other.shape().differsFromText()
        ? profile.written("CAST($1 AS TEXT)", Vector.of(value), value)
        : value;
  }

  /** The operands of BETWEEN, as they are compared. */
  public Seq<Typed> alike(Seq<Typed> operands) {
    return operands;
  }

  /** The items of an IN list, as they are compared with the value that is sought. */
  public Seq<Typed> listed(Seq<Typed> items, Typed sought) {
    return items;
  }

  /** Some texts as a search or a pattern compares them, for which trailing blanks always count. */
  public Seq<Typed> byCharacter(Seq<Typed> texts) {
    Shape collating = TextOrder.derived(Shape.of(SqlType.TEXT), texts.map(Typed::shape));
    collating.require(StandIn.Likeness.EQUALITY, "searching");
    return texts.map(
        text ->
            Typed.of(
                steps(collating)
                    .remove(TextFunction.TRIM_BLANKS)
                    .foldLeft(text.term(), (key, step) -> step.of(key))));
  }

  /** To PostgreSQL a NULL may be a whole row. */
  private static void requireSameLength(Seq<Typed> left, Seq<Typed> right) {
    if (left.size() != right.size()
        && Vector.of(left, right).exists(it -> it.size() == 1 && it.head().isNullLiteral())) {
      throw Rejection.uncertain("NULL in place of a row");
    }
    requireSameLength(left.size(), right.size());
  }

  public static void requireSameLength(int left, int right) {
    if (left != right) {
      throw Rejection.invalid(
          "one side has %d columns and the other has %d".formatted(left, right));
    }
  }

  /** An operand as it is compared with another. */
  protected Typed towards(Typed value, Typed other) {
    return value;
  }

  /** Refuses a BETWEEN, an IN or a CASE whose operands together change how each is read. */
  public void requireOneReading(Typed value, Seq<Typed> others) {}
}
