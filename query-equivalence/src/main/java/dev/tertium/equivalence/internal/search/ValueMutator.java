package dev.tertium.equivalence.internal.search;

import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.SplittableRandom;

/** Small changes to a value, in the terms of the literals that its column meets. */
final class ValueMutator {
  private static final int LONGEST_TEXT = 40;
  private static final ChronoUnit[] DAY_UNITS = {
    ChronoUnit.DAYS, ChronoUnit.DAYS, ChronoUnit.MONTHS, ChronoUnit.YEARS
  };
  private static final ChronoUnit[] TIME_UNITS = {
    ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS
  };

  private final long[] steps;
  private final int places;
  private final Seq<String> pieces;

  ValueMutator(Domain domain, Lineage cluster) {
    this.steps =
        CandidateValues.numbersIn(cluster)
            .map(BigDecimal::longValue)
            .filter(n -> n != 0 && Math.abs(n) < 100_000)
            .append(1L)
            .toJavaStream()
            .mapToLong(Long::longValue)
            .toArray();
    this.places = domain.type() == SqlType.INTEGER ? 0 : Math.min(4, domain.scale().getOrElse(3));
    Seq<String> words =
        domain.type() == SqlType.TEXT
            ? cluster
                .literals()
                .toVector()
                .filter(Value.Text.class::isInstance)
                .flatMap(text -> Vector.of(text.toString().split("%")))
            : Vector.empty();
    this.pieces =
        words
            .appendAll(
                words.flatMap(
                    word -> Vector.ofAll(word.codePoints().mapToObj(Character::toString))))
            .appendAll(Vector.of("a", "b"))
            .distinct();
  }

  /** A value at a distance that the queries mention, or next to one. */
  Value near(Value value, SplittableRandom random) {
    long distance =
        random.nextBoolean() ? 1 : steps[random.nextInt(steps.length)] + random.nextInt(3) - 1;
    return shifted(value, random.nextBoolean() ? distance : -distance);
  }

  /** A value at a distance of any order of magnitude, or a text with one edit. */
  Value perturbed(Value value, SplittableRandom random) {
    int distance =
        (1 + random.nextInt(1 << random.nextInt(random.nextInt(4) == 0 ? 14 : 5)))
            * (random.nextBoolean() ? 1 : -1);
    if (value instanceof Value.Text text) {
      return Value.of(edited(text.value(), random));
    }
    if (value instanceof Value.Numeric number) {
      return Value.of(number.exact().add(BigDecimal.valueOf(distance, random.nextInt(places + 1))));
    }
    if (value instanceof Value.Timestamp moment && random.nextBoolean()) {
      // Half a second lies after 23:59:59 and before the next day.
      return Value.of(
          random.nextInt(4) == 0
              ? moment.value().plus(500, ChronoUnit.MILLIS)
              : moment.value().plus(distance, TIME_UNITS[random.nextInt(TIME_UNITS.length)]));
    }
    if (value instanceof Value.Date day) {
      return perturbedDay(day.value().atStartOfDay(), distance, random);
    }
    return value instanceof Value.Timestamp moment
        ? perturbedDay(moment.value(), distance, random)
        : shifted(value, distance);
  }

  /** A part of a literal, or a letter. */
  String piece(SplittableRandom random) {
    return pieces.get(random.nextInt(pieces.size()));
  }

  private static Value perturbedDay(LocalDateTime moment, int distance, SplittableRandom random) {
    return Value.of(moment.plus(distance, DAY_UNITS[random.nextInt(DAY_UNITS.length)]));
  }

  private String edited(String text, SplittableRandom random) {
    int length = text.codePointCount(0, text.length());
    int at = random.nextInt(length + 1);
    int start = text.offsetByCodePoints(0, at);
    int end = text.offsetByCodePoints(0, Math.min(length, at + random.nextInt(2)));
    String replaced = text.substring(start, end);
    String piece =
        switch (random.nextInt(8)) {
          case 0, 1 -> "";
          case 2 ->
              replaced.equals(replaced.toUpperCase(Locale.ROOT))
                  ? replaced.toLowerCase(Locale.ROOT)
                  : replaced.toUpperCase(Locale.ROOT);
          case 3 -> text;
          default -> piece(random);
        };
    return length > LONGEST_TEXT ? piece : text.substring(0, start) + piece + text.substring(end);
  }

  /** A number or a day so many further on. A boolean is negated, and anything else stays. */
  static Value shifted(Value value, long distance) {
    if (value instanceof Value.Int whole) {
      return Value.of(whole.value() + distance);
    }
    if (value instanceof Value.Numeric number) {
      return Value.of(number.exact().add(BigDecimal.valueOf(distance)));
    }
    if (value instanceof Value.Date day) {
      return Value.of(day.value().plusDays(distance).atStartOfDay());
    }
    if (value instanceof Value.Timestamp moment) {
      return Value.of(moment.value().plusDays(distance));
    }
    return value instanceof Value.Bool bool ? Value.of(!bool.value()) : value;
  }
}
