package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.PlainValues;
import dev.tertium.equivalence.internal.draft.TextFormat;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;

/**
 * The values worth trying in a column, from the literals that it meets.
 *
 * @param common the literals, their neighbours and a few plain values
 * @param rare what only some queries are sensitive to: signs, fractions, overlaps, ends of months
 */
record CandidateValues(Seq<Value> common, Seq<Value> rare) {
  /** Literals are combined in pairs only up to this many. */
  private static final int COMBINED = 6;

  private static final Seq<BigDecimal> AWKWARD_NUMBERS =
      Vector.of("0", "-1", "-2", "7", "10", "100", "0.5", "1.5", "2.5", "-0.5", "0.25", "1.234")
          .map(BigDecimal::new);

  private static final Seq<LocalDate> AWKWARD_DAYS =
      Vector.of(
              "2019-12-31",
              "2020-01-31",
              "2020-02-01",
              "2020-02-29",
              "2020-03-01",
              "2021-01-01",
              "2021-01-02")
          .map(LocalDate::parse);

  static CandidateValues of(Domain domain, Lineage cluster) {
    CandidateValues all =
        switch (domain.type()) {
          case INTEGER, DECIMAL, FLOAT, UNKNOWN -> numbers(domain, cluster);
          case TEXT -> texts(cluster);
          case DATE, TIMESTAMP -> moments(cluster);
          case BOOLEAN, INTERVAL -> new CandidateValues(literals(cluster), Vector.empty());
        };
    Seq<Value> plain = PlainValues.values(domain);
    return new CandidateValues(
        PlainValues.fitted(domain, all.common.appendAll(plain.take(3))),
        PlainValues.fitted(domain, all.rare.appendAll(plain)));
  }

  /** For texts of a format: its values, and rarely any text. */
  static CandidateValues of(TextFormat format, Domain domain, Lineage cluster) {
    CandidateValues values = of(format.domain(), cluster);
    CandidateValues texts = of(domain, cluster);
    Seq<Value> withTimes =
        format == TextFormat.DATE
            ? moments(cluster).common.take(COMBINED).flatMap(TextFormat.TIMESTAMP::write)
            : Vector.empty();
    return new CandidateValues(
        PlainValues.fitted(domain, values.common.flatMap(format::write)).orElse(texts.common),
        PlainValues.fitted(
            domain,
            values
                .rare
                .flatMap(format::write)
                .appendAll(withTimes)
                .appendAll(texts.common)
                .appendAll(texts.rare)));
  }

  private static Seq<Value> literals(Lineage cluster) {
    return cluster.literals().toVector().reject(Infinities::has);
  }

  /** The numbers that a cluster mentions, as such or in a text. */
  static Seq<BigDecimal> numbersIn(Lineage cluster) {
    return literals(cluster)
        .flatMap(
            literal ->
                literal instanceof Value.Text text
                    ? Literals.parse(text.value(), SqlType.DECIMAL)
                    : Option.of(literal))
        .flatMap(
            literal ->
                literal instanceof Value.Interval span
                    ? Option.of(Value.of(span.length().toDays()))
                    : Option.of(literal))
        .filter(Value.Numeric.class::isInstance)
        .map(Numbers::exact);
  }

  private static CandidateValues numbers(Domain domain, Lineage cluster) {
    Seq<BigDecimal> literals = numbersIn(cluster);
    BigDecimal step =
        domain.type() == SqlType.FLOAT
            ? new BigDecimal("0.25")
            : BigDecimal.ONE.movePointLeft(Math.min(4, domain.scale().getOrElse(2)));
    Seq<BigDecimal> rare =
        AWKWARD_NUMBERS
            .appendAll(literals.flatMap(n -> around(n, step)))
            .appendAll(
                literals.flatMap(
                    n -> Vector.of(n.negate(), n.add(n), quotient(n, BigDecimal.valueOf(2)))))
            .append(step);
    if (cluster.has(Lineage.Trait.COMPUTED)) {
      for (BigDecimal a : literals.take(COMBINED)) {
        for (BigDecimal b : literals.take(COMBINED)) {
          rare = rare.appendAll(Vector.of(a.add(b), a.subtract(b), a.multiply(b), quotient(a, b)));
        }
      }
    }
    return new CandidateValues(
        literals
            .flatMap(n -> around(n, BigDecimal.ONE).append(n))
            .append(BigDecimal.ZERO)
            .map(Value::of),
        rare.<Value>map(Value::of)
            .appendAll(
                domain.type() == SqlType.UNKNOWN
                    ? literals(cluster).append(Value.of("a"))
                    : literals(cluster).filter(Value.Real.class::isInstance)));
  }

  private static Seq<BigDecimal> around(BigDecimal number, BigDecimal step) {
    return Vector.of(number, number.subtract(step), number.add(step));
  }

  private static BigDecimal quotient(BigDecimal a, BigDecimal b) {
    return b.signum() == 0 ? a : a.divide(b, 4, RoundingMode.DOWN);
  }

  private static CandidateValues moments(Lineage cluster) {
    Seq<LocalDateTime> literals = momentsIn(cluster);
    Seq<Long> numbers =
        numbersIn(cluster).map(BigDecimal::longValue).filter(n -> Math.abs(n) < 10_000);
    Seq<LocalDateTime> anchors =
        literals.isEmpty()
            ? calendar(numbers)
            : literals.appendAll(
                calendar(numbers).take(numbers.exists(CandidateValues::isYear) ? 8 : 0));
    Seq<LocalDateTime> shifted =
        anchors
            .take(COMBINED)
            .flatMap(
                day ->
                    numbers
                        .filter(n -> !isYear(n))
                        .take(COMBINED)
                        .flatMap(n -> Vector.of(day.plusDays(n), day.minusDays(n))));
    Seq<LocalDateTime> rare =
        anchors
            .flatMap(
                day ->
                    Vector.of(
                        day.minusSeconds(1),
                        day.plusHours(12),
                        day.plusYears(1),
                        day.minusYears(1),
                        day.plusMonths(1),
                        day.minusMonths(1),
                        day.withDayOfMonth(1),
                        day.withDayOfMonth(1).plusMonths(1).minusDays(1)))
            .appendAll(AWKWARD_DAYS.map(LocalDate::atStartOfDay));
    return new CandidateValues(
        anchors
            .appendAll(shifted)
            .flatMap(day -> Vector.of(day, day.minusDays(1), day.plusDays(1)))
            .map(Value::of),
        rare.map(Value::of));
  }

  /** The moments that a cluster mentions: as such, as digits, or as a text that begins one. */
  private static Seq<LocalDateTime> momentsIn(Lineage cluster) {
    return literals(cluster)
        .map(literal -> literal.toString().replace("%", ""))
        .filter(text -> text.length() >= 4 && Character.isDigit(text.charAt(0)))
        .map(text -> text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"))
        .flatMap(
            text ->
                Vector.of(text, text + "-01", text + "01", text + "01-01")
                    .flatMap(whole -> Literals.parse(whole, SqlType.TIMESTAMP))
                    .take(1))
        .map(moment -> ((Value.Timestamp) moment).value())
        .filter(moment -> isYear(moment.getYear()));
  }

  /** The ends of the years and months, and the days, that some numbers could stand for. */
  private static Seq<LocalDateTime> calendar(Seq<Long> numbers) {
    Seq<Long> years =
        numbers.filter(CandidateValues::isYear).orElse(Vector.of(2020L)).take(COMBINED);
    Seq<Long> months = numbers.filter(n -> n >= 1 && n <= 12).orElse(Vector.of(1L)).take(COMBINED);
    return years
        .flatMap(year -> months.map(month -> LocalDate.of(year.intValue(), month.intValue(), 1)))
        .flatMap(first -> Vector.of(first, first.plusMonths(1).minusDays(1)))
        .take(numbers.isEmpty() ? 1 : Integer.MAX_VALUE)
        .map(LocalDate::atStartOfDay);
  }

  private static boolean isYear(long number) {
    return number >= 1000 && number < 9998;
  }

  private static CandidateValues texts(Lineage cluster) {
    Seq<String> literals = literals(cluster).map(Value::toString);
    Seq<String> common = literals;
    Seq<String> rare =
        literals
            .flatMap(
                text ->
                    Vector.of(
                        text + "a",
                        "a" + text,
                        text.substring(
                            0, text.isEmpty() ? 0 : text.offsetByCodePoints(text.length(), -1))))
            .append("")
            .append("z");
    if (cluster.has(Lineage.Trait.MATCHED)) {
      common =
          literals.flatMap(pattern -> Vector.of(instance(pattern, ""), instance(pattern, "a")));
      rare =
          rare.appendAll(
                  literals.flatMap(
                      pattern ->
                          Vector.of(
                              instance(pattern, " a"),
                              instance(pattern, "a a"),
                              "a" + instance(pattern, ""),
                              instance(pattern, "") + "a")))
              .appendAll(Vector.of("%", "_", "\\a"));
    }
    if (cluster.has(Lineage.Trait.MATCHED) || cluster.has(Lineage.Trait.COMPUTED)) {
      Seq<String> parts =
          literals
              .flatMap(pattern -> Vector.of(pattern.split("%")))
              .map(part -> instance(part, ""))
              .distinct()
              .take(COMBINED);
      rare =
          rare.appendAll(parts.flatMap(a -> parts.flatMap(b -> overlaps(a, b))))
              .appendAll(parts.flatMap(part -> Vector.of(part + part, "a" + part + "a")))
              .appendAll(Vector.of("ab", "abc", "a b", " a", "_a"))
              .appendAll(
                  numbersIn(cluster)
                      .map(BigDecimal::intValue)
                      .filter(n -> n > 0 && n < 300)
                      .flatMap(n -> Vector.of(n - 1, n, n + 1))
                      .map("a"::repeat))
              .appendAll(
                  numbersIn(cluster)
                      .flatMap(n -> around(n, BigDecimal.ONE))
                      .map(BigDecimal::toPlainString));
    }
    if (!momentsIn(cluster).isEmpty()) {
      common =
          common.appendAll(
              moments(cluster)
                  .common
                  .map(day -> ((Value.Timestamp) day).value().toLocalDate().toString()));
    }
    return new CandidateValues(common.appendAll(common).map(Value::of), rare.map(Value::of));
  }

  /** A text that a LIKE pattern matches. */
  private static String instance(String pattern, String filler) {
    return pattern
        .replaceAll("(?<!\\\\)%", filler)
        .replaceAll("(?<!\\\\)_", "a")
        .replaceAll("\\\\(.)", "$1");
  }

  /** The texts that begin with one part and end with another, and have nothing between. */
  private static Seq<String> overlaps(String first, String last) {
    return Vector.rangeClosed(0, Math.min(first.length(), last.length()))
        .filter(shared -> first.endsWith(last.substring(0, shared)))
        .map(shared -> first + last.substring(shared));
  }
}
