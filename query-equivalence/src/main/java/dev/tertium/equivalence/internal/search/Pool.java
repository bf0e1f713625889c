package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.Plain;
import dev.tertium.equivalence.internal.draft.Shape;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Draws values for one column, preferring those that the columns it meets hold already. */
final class Pool {
  private final Domain domain;
  private final Value missing;
  private final boolean nullable;
  private final Value[] common;
  private final Value[] rare;
  private final Nudges nudges;

  private final List<Value> held;
  private final UnaryOperator<Value> spelling;

  /**
   * @param held the values in the database so far, shared by all the columns of a circle
   * @param spelling gives one spelling to all texts that a caseless collation takes for equal
   */
  Pool(Shape shape, int column, Origin circle, List<Value> held, UnaryOperator<Value> spelling) {
    this.domain = shape.column(column).domain();
    this.missing = Value.nullOf(domain.type());
    this.nullable = shape.admits(column, missing);
    this.held = held;
    this.spelling = domain.collation() == Collation.BINARY ? UnaryOperator.identity() : spelling;
    Candidates candidates = Candidates.of(domain, circle);
    Function<Seq<Value>, Seq<Value>> usable =
        values -> values.map(this.spelling).filter(value -> shape.admits(column, value));
    Seq<Value> usual = usable.apply(candidates.common());
    Seq<Value> unusual = usable.apply(candidates.rare());
    this.common = usual.orElse(unusual).orElse(Vector.of(missing)).toJavaArray(Value[]::new);
    this.rare = unusual.isEmpty() ? common : unusual.toJavaArray(Value[]::new);
    this.nudges = new Nudges(domain, circle);
  }

  /** Records that the database holds a value in this column. */
  Value hold(Value value) {
    if (value.isNotNull()) {
      held.add(value);
    }
    return value;
  }

  /** Whether two columns are in one circle. */
  @SuppressWarnings("ReferenceEquality") // A circle is known by the list that its columns share.
  boolean meets(Pool other) {
    return held == other.held;
  }

  Value draw(Mood mood) {
    SplittableRandom random = mood.random();
    if (nullable && random.nextDouble() < mood.nulls()) {
      return missing;
    }
    Value value;
    if (!held.isEmpty() && random.nextDouble() < mood.reuse()) {
      Value old = held.get(random.nextInt(held.size()));
      value = random.nextInt(5) == 0 ? nudges.near(old, random) : old;
    } else {
      Value[] values = random.nextDouble() < mood.rarity() ? rare : common;
      value = values[random.nextInt(values.length)];
    }
    if (mood.spelling() == Mood.Spelling.VARIED
        && domain.collation() != Collation.BINARY
        && value instanceof Value.Text
        && random.nextBoolean()) {
      value = (random.nextBoolean() ? TextFunction.UPPER : TextFunction.LOWER).compute(value);
    }
    return hold(fit(value));
  }

  /** A small change of a value. */
  Value nudged(Value value, Mood mood) {
    if (value.isNull()) {
      return draw(mood);
    }
    Value nudged = nudges.nudged(value, mood.random());
    return hold(fit(nudged instanceof Value.Text ? spelling.apply(nudged) : nudged));
  }

  /** A part of a text that this column meets, or the empty text. */
  String piece(SplittableRandom random) {
    return random.nextInt(4) == 0 ? "" : nudges.piece(random);
  }

  /** A value that the circle does not hold yet, next to one that it does. */
  Value fresh(Value from, SplittableRandom random) {
    int direction = random.nextInt(4) == 0 ? -1 : 1;
    for (int n = 1; n <= held.size() + 1; n++) {
      Value next =
          fit(
              from.isNull() || from instanceof Value.Text
                  ? spelling.apply(Plain.nth(domain.type(), n - 1))
                  : Nudges.shifted(from, (long) direction * n));
      if (!held.contains(next)) {
        return hold(next);
      }
    }
    return from;
  }

  /** The value as this column would store it; a usual one if it cannot. */
  Value fit(Value value) {
    return value.type() == domain.type()
            && domain.type() != SqlType.DECIMAL
            && domain.type() != SqlType.FLOAT
            && domain.contains(value)
        ? value
        : Plain.fit(domain, value).getOrElse(common[0]);
  }
}
