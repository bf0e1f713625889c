package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.PlainValues;
import dev.tertium.equivalence.internal.draft.TableShape;
import dev.tertium.equivalence.internal.draft.TextFormat;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Draws values for one column, preferring those that the columns it meets hold already. */
final class ValuePool {
  /** After so many neighbours that are taken, a fresh value is sought far away. */
  private static final int NEAR = 12;

  private final Domain domain;
  private final Value missing;
  private final boolean nullable;
  private final Value[] common;
  private final Value[] rare;
  private final Lazy<ValueMutator> mutator;
  private final Seq<EdgeCase> edges;
  private final Option<TextFormat> format;

  private final List<Value> held;
  private final Predicate<Value> admits;
  private final UnaryOperator<Value> spelling;

  /**
   * @param held the values in the database so far, shared by the cluster of columns that meet
   * @param spelling gives one spelling to all texts that a caseless collation takes for equal
   */
  ValuePool(
      TableShape shape,
      int column,
      Lineage cluster,
      List<Value> held,
      UnaryOperator<Value> spelling,
      Seq<EdgeCase> edges,
      Seq<Value> constructed) {
    this.edges = edges;
    this.domain = shape.column(column).domain();
    this.missing = Value.nullOf(domain.type());
    this.nullable = shape.admits(column, missing);
    this.held = held;
    this.admits = value -> constructed.isEmpty() || shape.admits(column, value);
    this.spelling = domain.collation() == Collation.BINARY ? UnaryOperator.identity() : spelling;
    this.format = shape.format(column);
    CandidateValues candidates =
        format.fold(
            () -> CandidateValues.of(domain, cluster),
            it -> CandidateValues.of(it, domain, cluster));
    Function<Seq<Value>, Seq<Value>> usable =
        values -> values.map(this.spelling).filter(value -> shape.admits(column, value));
    Seq<Value> usual =
        usable.apply(constructed.filter(domain::contains).appendAll(candidates.common()));
    Seq<Value> unusual = usable.apply(candidates.rare());
    this.common = usual.orElse(unusual).orElse(Vector.of(missing)).toJavaArray(Value[]::new);
    this.rare = unusual.isEmpty() ? common : unusual.toJavaArray(Value[]::new);
    this.mutator = Lazy.of(() -> new ValueMutator(domain, cluster));
  }

  /** Records that the database holds a value in this column. */
  Value hold(Value value) {
    if (value.isNotNull()) {
      held.add(value);
    }
    return value;
  }

  /** Whether two columns are in one cluster. */
  @SuppressWarnings("ReferenceEquality") // A cluster is known by the list that its columns share.
  boolean meets(ValuePool other) {
    return held == other.held;
  }

  Value draw(SearchStrategy strategy) {
    SplittableRandom random = strategy.random();
    if (nullable && random.nextDouble() < strategy.nulls()) {
      return missing;
    }
    Value value;
    if (!held.isEmpty() && random.nextDouble() < strategy.reuse()) {
      Value old = held.get(random.nextInt(held.size()));
      value = random.nextInt(5) == 0 ? changed(old, it -> mutator.get().near(it, random)) : old;
    } else {
      Value[] values = random.nextDouble() < strategy.rarity() ? rare : common;
      value = values[random.nextInt(values.length)];
    }
    if (strategy.spelling() == SearchStrategy.Spelling.VARIED
        && domain.collation() != Collation.BINARY
        && value instanceof Value.Text
        && random.nextBoolean()) {
      value = (random.nextBoolean() ? TextFunction.UPPER : TextFunction.LOWER).compute(value);
    }
    if (strategy.spelling() == SearchStrategy.Spelling.VARIED
        && !edges.isEmpty()
        && random.nextInt(4) == 0) {
      value = edges.get(random.nextInt(edges.size())).from(value, random);
    }
    return hold(fit(value));
  }

  /** A small change of a value. */
  Value perturbed(Value value, SearchStrategy strategy) {
    if (value.isNull()) {
      return draw(strategy);
    }
    Value perturbed = changed(value, it -> mutator.get().perturbed(it, strategy.random()));
    return hold(fit(perturbed instanceof Value.Text ? spelling.apply(perturbed) : perturbed));
  }

  /** A part of a text that this column meets, or the empty text. */
  String piece(SplittableRandom random) {
    return random.nextInt(4) == 0 ? "" : mutator.get().piece(random);
  }

  /** A value that the cluster does not hold yet, next to one that it does. */
  Value fresh(Value from, SplittableRandom random) {
    int direction = random.nextInt(4) == 0 ? -1 : 1;
    for (int tries = 1; tries <= Math.min(held.size() + 1, NEAR + 2); tries++) {
      int n = tries <= NEAR ? tries : held.size() + tries;
      Value next =
          fit(
              from.isNull() || from instanceof Value.Text || Infinities.has(from)
                  ? spelling.apply(nth(n - 1))
                  : ValueMutator.shifted(from, (long) direction * n));
      if (!held.contains(next) && admits.test(next)) {
        return hold(next);
      }
    }
    return common[random.nextInt(common.length)];
  }

  private Value nth(int n) {
    return format
        .flatMap(it -> it.write(PlainValues.nth(it.domain().type(), n)))
        .filter(domain::contains)
        .getOrElse(() -> PlainValues.nth(domain.type(), n));
  }

  /** A text that stands for a date or a number is changed as that. */
  private Value changed(Value value, UnaryOperator<Value> change) {
    return Infinities.has(value)
        ? value
        : format
            .flatMap(it -> it.read(value).map(change).flatMap(it::write))
            .getOrElse(() -> change.apply(value));
  }

  /** The value as this column would store it; a usual one if it cannot. */
  Value fit(Value value) {
    return value.type() == domain.type()
            && domain.type() != SqlType.DECIMAL
            && domain.type() != SqlType.FLOAT
            && domain.contains(value)
        ? value
        : PlainValues.fit(domain, value).getOrElse(common[0]);
  }
}
