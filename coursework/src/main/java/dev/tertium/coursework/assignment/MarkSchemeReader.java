package dev.tertium.coursework.assignment;

import dev.tertium.equivalence.CompareAs;
import dev.tertium.sql.Span;
import dev.tertium.sql.logic.Logic;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the settings that say how a question is marked. */
final class MarkSchemeReader {
  private static final Pattern POINTS =
      Pattern.compile("(?i)[(\\[](\\d+(?:[.,]\\d+)?) ?(?:points?|pts?|marks?)\\.?[)\\]]");

  private MarkSchemeReader() {}

  /** The heading may state the points, as in "(2 points)". */
  static MarkScheme read(Section section, String heading) {
    Matcher headed = POINTS.matcher(heading);
    return new MarkScheme(
        headed.find()
            ? new BigDecimal(headed.group(1).replace(',', '.'))
            : section.last("points").fold(() -> BigDecimal.ONE, MarkSchemeReader::points),
        section.last("partial").toVector().flatMap(MarkSchemeReader::shares),
        section.choice("compare", CompareAs.values()),
        section.choice(
            "logic", LinkedHashMap.of("3vl", Logic.THREE_VALUED, "2vl", Logic.TWO_VALUED)),
        section
            .choice("columns", LinkedHashMap.of("in order", false, "any order", true))
            .getOrElse(false),
        section
            .choice("language", LinkedHashMap.of("sql", "algebra", "algebra", "SQL", "any", ""))
            .flatMap(Restriction::named)
            .toVector()
            .appendAll(section.all("forbid").flatMap(MarkSchemeReader::restrictions)),
        section
            .choice(
                "hints",
                LinkedHashMap.of("none", 0, "clause", 1, "kind", 2, "edit", MarkScheme.ALL_STEPS))
            .getOrElse(MarkScheme.ALL_STEPS));
  }

  static String withoutPoints(String heading) {
    return POINTS.matcher(heading).replaceAll("");
  }

  private static BigDecimal points(Span value) {
    if (!value.text().matches("\\d{1,6}([.,]\\d{1,2})?")) {
      throw new BadAssignment(value, "these are no points", "write a number such as 2 or 1.5");
    }
    return new BigDecimal(value.text().replace(',', '.'));
  }

  private static Seq<BigDecimal> shares(Span value) {
    if (!value.text().matches("none|((100|\\d\\d?) ?%[, ]*){1,3}")) {
      throw new BadAssignment(
          value,
          "these are no shares of the points",
          "write 50%, or 50%, 25% for one and two edits");
    }
    return Vector.of(value.text().split("\\D+"))
        .map(percent -> new BigDecimal(percent).movePointLeft(2));
  }

  private static Seq<Restriction> restrictions(Span value) {
    return Vector.of(value.text().split("\\s*,\\s*"))
        .reject(name -> name.isEmpty() || name.equals("nothing"))
        .map(
            name ->
                Restriction.named(name)
                    .getOrElseThrow(
                        () ->
                            new BadAssignment(
                                value,
                                "cannot forbid \"" + name + "\"",
                                Restriction.kinds()
                                    .mkString(
                                        "write keywords in capitals, or one of ", ", ", ""))));
  }
}
