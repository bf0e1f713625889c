package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * How SQLite compares: an operand that has an affinity lends it to the other, and the left column's
 * collation wins.
 */
final class Affinity extends Comparisons {
  Affinity(Profile profile) {
    super(profile);
  }

  /**
   * Beside a numeric column a value becomes a number if it spells one; beside a text column it
   * becomes a text, unless it is a column too.
   */
  @Override
  protected Typed towards(Typed value, Typed other) {
    if (value.type() == SqlType.INTEGER && other.type() == SqlType.FLOAT) {
      return Typed.call(Implicit.EXACT_FLOAT, value);
    }
    if (value.isNullLiteral() || !other.shape().has(Shape.Mark.AFFINITY)) {
      return value;
    }
    boolean own = value.shape().has(Shape.Mark.AFFINITY);
    if (isNumeric(other)) {
      return value.type().isNumeric() || (own && isNumeric(value)) || isDate(value)
          ? value
          : SqliteCasts.dynamic(SqliteFunction.NUMERIC_AFFINITY, value);
    }
    return other.type() == SqlType.TEXT && !own && value.type() != SqlType.TEXT
        ? profile.casts.convert(value, SqlType.TEXT)
        : value;
  }

  /** An item of a list lends neither its affinity nor its collation. */
  @Override
  public Seq<Typed> listed(Seq<Typed> items, Typed sought) {
    if (items.size() > 1
        && items.exists(
            it ->
                hasSpellings(it.shape())
                    && !collating(sought.shape(), it.shape()).equals(sought.shape()))) {
      throw Rejection.unsupported("an item of IN with a collation that the value sought lacks");
    }
    return items
        .map(
            it ->
                it.shape().has(Shape.Mark.AFFINITY) && it.type() != sought.type()
                    ? profile.written("(+$1)", Vector.of(it), it)
                    : it)
        .map(
            it ->
                bare(
                    it.withShape(
                        items.size() == 1 && it.shape().has(Shape.Mark.STATED_COLLATION)
                            ? it.shape()
                            : TextOrder.none(it.shape()))));
  }

  /** Only COLLATE outlasts a computation. */
  @Override
  public Typed computed(Typed value) {
    Shape shape = value.shape().standsFor("date") ? value.shape().plain() : value.shape();
    return super.computed(
        value.withShape(shape.has(Shape.Mark.STATED_COLLATION) ? shape : TextOrder.none(shape)));
  }

  @Override
  protected Shape collating(Shape left, Shape right) {
    Seq<Shape> both = Vector.of(left, right);
    return both.find(it -> it.has(Shape.Mark.STATED_COLLATION))
        .orElse(() -> both.find(it -> it.has(Shape.Mark.COLUMN_COLLATION)))
        .getOrElse(left);
  }

  /** A column keeps an affinity that both sides have, and takes the first collation. */
  @Override
  public Seq<Typed> stacked(Typed left, Typed right) {
    Seq<Typed> both = super.stacked(left, right);
    Shape common = both.head().shape().without(Shape.Mark.AFFINITY);
    Shape collated =
        common.withDomain(
            common
                .domain()
                .withCollation(collating(left.shape(), right.shape()).domain().collation()));
    boolean lends =
        Vector.of(left, right)
            .exists(it -> it.shape().has(Shape.Mark.AFFINITY) && it.type() == common.type());
    Shape lent = lends ? collated.with(Shape.Mark.AFFINITY) : collated;
    boolean isMixed =
        Vector.of(left, right).exists(it -> it.shape().has(Shape.Mark.MIXED))
            || Vector.of(left, right)
                    .map(it -> Option.when(it.shape().has(Shape.Mark.AFFINITY), isNumeric(it)))
                    .distinct()
                    .size()
                > 1;
    Collation own = collated.domain().collation();
    String named = "($1 COLLATE " + (own == Collation.PADDED ? "RTRIM" : "NOCASE") + ")";
    return both.update(
            0,
            it ->
                own == left.shape().domain().collation() || own == Collation.BINARY
                    ? it
                    : profile.written(named, Vector.of(it), it))
        .map(it -> it.withShape(isMixed ? lent.with(Shape.Mark.MIXED) : lent));
  }

  /** Which branch of a compound query lends its affinity depends on where the query stands. */
  @Override
  protected Comparisons.Operands operands(Typed left, Typed right, Function<Typed, Term> key) {
    Seq<Typed> both = Vector.of(left, right);
    if (both.exists(it -> it.shape().has(Shape.Mark.MIXED))
        && both.exists(it -> it.type() == SqlType.TEXT)
        && left.type() != right.type()) {
      throw Rejection.unsupported(
          "comparing a text with a number where the branches of a UNION differ in affinity");
    }
    return super.operands(left, right, key);
  }

  @Override
  protected String comparedWith(Typed value, Typed other) {
    return super.comparedWith(value, other)
        + Vector.of(value, other)
            .map(it -> it.shape().has(Shape.Mark.AFFINITY))
            .mkString(", affinities ", " and ", "");
  }

  /** No collation bears on a search in a text. */
  @Override
  public Seq<Typed> byCharacter(Seq<Typed> texts) {
    return texts;
  }

  /** An operand without its affinity. */
  static Typed bare(Typed value) {
    return value.withShape(value.shape().without(Shape.Mark.AFFINITY));
  }

  /** What a function on dates writes with a hyphen or a colon in it is no number. */
  private static boolean isDate(Typed value) {
    return Macros.opened(value.term()) instanceof Term.Apply call
        && call.function() == SqliteFunction.STRFTIME
        && call.arguments().head() instanceof Term.Constant format
        && format.value().toString().matches("%[Ymd]-%[md].*|.*:.*");
  }

  private static boolean isNumeric(Typed value) {
    Domain domain = value.shape().domain();
    return value.type().isNumeric()
        || domain.equals(SqliteTypes.NUMERIC)
        || domain.standIn().equals(SqliteTypes.DATE.standIn());
  }
}
