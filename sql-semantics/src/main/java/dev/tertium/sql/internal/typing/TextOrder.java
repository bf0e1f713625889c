package dev.tertium.sql.internal.typing;

import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Which collation a text has. One that is not modelled, or that orders by code points where the
 * dialect's own does not, is named by the domain's stand-in.
 */
public final class TextOrder {
  private static final String PREFIX = "text COLLATE ";

  private TextOrder() {}

  /** Texts under a named collation, which has so much in common with the order of code points. */
  public static Domain named(String collation, StandIn.Likeness likeness, Domain text) {
    Seq<Value> examples =
        likeness == StandIn.Likeness.NONE
            ? StandIns.digits(collation).standIn().get().examples()
            : Vector.empty();
    return text.withCollation(Collation.BINARY)
        .withStandIn(Option.of(new StandIn(PREFIX + collation, likeness, examples)));
  }

  /** Whether a shape is a text whose stand-in says only how it is compared. */
  public static boolean isNamed(Shape shape) {
    return shape.domain().standIn().isDefined() && shape.name().startsWith(PREFIX);
  }

  /** Whether it is a text under one collation, whose name begins so. */
  public static boolean isNamed(Shape shape, String start) {
    return shape.name().startsWith(PREFIX + start) && !shape.name().contains(" or ");
  }

  /** The text without a collation of its own. */
  public static Shape none(Shape text) {
    Domain domain = text.domain().withCollation(Collation.BINARY);
    return text.withDomain(isNamed(text) ? domain.withStandIn(Option.none()) : domain)
        .without(Shape.Mark.COLUMN_COLLATION)
        .without(Shape.Mark.STATED_COLLATION);
  }

  /**
   * A text that is computed from some values. A stated collation wins, then any over the default,
   * then a binary one over others. Of two that remain neither is known to win.
   */
  public static Shape derived(Shape text, Seq<Shape> operands) {
    Seq<Shape> own = operands.filter(TextOrder::hasOwn);
    if (own.isEmpty()) {
      return text;
    }
    Seq<Shape> stated = own.filter(it -> it.has(Shape.Mark.STATED_COLLATION)).orElse(own);
    Seq<Shape> rivals =
        stated.filter(TextOrder::isBinary).orElse(stated).distinctBy(TextOrder::name);
    Shape winner = rivals.head();
    Domain domain =
        rivals.size() > 1
            ? named(
                rivals.map(TextOrder::name).mkString(" or "), StandIn.Likeness.NONE, text.domain())
            : text.domain()
                .withCollation(winner.domain().collation())
                .withStandIn(isNamed(winner) ? winner.domain().standIn() : text.domain().standIn());
    return winner.has(Shape.Mark.STATED_COLLATION)
        ? text.withDomain(domain).with(Shape.Mark.STATED_COLLATION)
        : text.withDomain(domain);
  }

  /** Whether a text is compared under another collation than its own when it meets some value. */
  public static boolean overrides(Shape value, Shape text) {
    Shape plain = Shape.of(SqlType.TEXT);
    return text.type() == SqlType.TEXT
        && !derived(plain, Vector.of(value, text))
            .domain()
            .equals(derived(plain, Vector.of(text)).domain());
  }

  private static boolean hasOwn(Shape shape) {
    return shape.type() == SqlType.TEXT
        && !shape.isPadded()
        && Encoding.of(shape.domain()).isEmpty()
        && (shape.domain().collation() != Collation.BINARY
            || isNamed(shape)
            || shape.has(Shape.Mark.STATED_COLLATION));
  }

  private static boolean isBinary(Shape text) {
    return text.domain().collation() == Collation.PADDED
        || (isNamed(text) && text.keeps(StandIn.Likeness.ORDER));
  }

  private static String name(Shape text) {
    return isNamed(text) ? text.name() : text.domain().collation().name();
  }
}
