package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Time zones by PostgreSQL's names, with the rules that the Java runtime has for them. */
public final class Zones {
  /** Before and after these years, the rules depend much on who compiled them, and when. */
  private static final int FIRST_YEAR = 1980;

  private static final int LAST_YEAR = 2037;

  /** An abbreviation is a fixed offset, even where a zone has that name too. */
  private static final Map<String, Integer> HOURS =
      HashMap.of(
          "est", -5, "edt", -4, "cst", -6, "mst", -7, "pst", -8, "pdt", -7, "cet", 1, "cest", 2,
          "jst", 9);

  /** In the POSIX form, hours count westwards. */
  private static final Pattern POSIX =
      Pattern.compile("(?:utc|gmt|etc/utc|z)|(?:utc|gmt|etc/gmt)?([-+]\\d\\d?)(?::([0-5]\\d))?");

  private static final Lazy<Map<String, String>> REGIONS =
      Lazy.of(
          () ->
              Vector.ofAll(ZoneId.getAvailableZoneIds())
                  .filter(id -> id.contains("/") && !id.startsWith("SystemV"))
                  .toMap(id -> id.toLowerCase(Locale.ROOT), id -> id));

  private Zones() {}

  public static Option<ZoneId> named(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    Matcher posix = POSIX.matcher(lower);
    if (posix.matches()) {
      String offset = Objects.toString(posix.group(1), "+0");
      int minutes =
          60 * Math.abs(Integer.parseInt(offset))
              + Integer.parseInt(Objects.toString(posix.group(2), "0"));
      return Option.when(
          minutes <= 15 * 60,
          () -> ZoneOffset.ofTotalSeconds((offset.startsWith("-") ? 60 : -60) * minutes));
    }
    return HOURS
        .get(lower)
        .<ZoneId>map(ZoneOffset::ofHours)
        .orElse(() -> REGIONS.get().get(lower).map(ZoneId::of));
  }

  public static ZoneId of(Value name) {
    return named(name.toString())
        .getOrElseThrow(() -> EvaluationException.unsupported("the time zone " + name));
  }

  /** What the zone's clocks show at a time in UTC. */
  public static LocalDateTime toLocal(LocalDateTime utc, ZoneId zone) {
    return LocalDateTime.ofInstant(known(utc, zone).toInstant(ZoneOffset.UTC), zone);
  }

  /** A time that the clocks skip, or show twice, is read as standard time. */
  public static LocalDateTime toUtc(LocalDateTime local, ZoneId zone) {
    return LocalDateTime.ofInstant(
        known(local, zone).atZone(zone).withLaterOffsetAtOverlap().toInstant(), ZoneOffset.UTC);
  }

  /** The changes of the clocks between two times in UTC. */
  public static Seq<ZoneOffsetTransition> changes(
      ZoneId zone, LocalDateTime from, LocalDateTime to) {
    Function<Instant, Option<ZoneOffsetTransition>> next =
        after -> Option.of(zone.getRules().nextTransition(after));
    return Stream.iterate(
            next.apply(from.toInstant(ZoneOffset.UTC)),
            last -> last.flatMap(it -> next.apply(it.getInstant())))
        .takeWhile(
            change -> change.exists(it -> it.getInstant().isBefore(to.toInstant(ZoneOffset.UTC))))
        .map(Option::get)
        .toVector();
  }

  public static boolean isKnown(LocalDateTime moment) {
    return moment.getYear() >= FIRST_YEAR && moment.getYear() <= LAST_YEAR;
  }

  private static LocalDateTime known(LocalDateTime moment, ZoneId zone) {
    if (!(zone instanceof ZoneOffset) && !isKnown(moment)) {
      throw EvaluationException.unsupported(
          "a named time zone outside the years " + FIRST_YEAR + " to " + LAST_YEAR);
    }
    return moment;
  }
}
