package dev.tertium.equivalence;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that a proof takes for granted, and without which it may not hold on a real engine.
 *
 * @param kind its name in the list of assumptions
 * @param statement what is assumed of the column or expression concerned, such as "t.a + 1 stays in
 *     range"
 */
public record Assumption(Kind kind, String statement) {
  private static final String ERROR_NOTE = "a query may raise an error: ";
  private static final String ERROR_STATEMENT = "no query fails on ";
  private static final Pattern NOTE = Pattern.compile("(?s)assumes that (.*) \\(([a-z-]+)\\)");

  /** The assumptions that there are. */
  public enum Kind {
    /** Neither query raises an error, such as a division by zero. */
    NO_ERRORS,
    /** Nothing overflows, where the engine would go on with NULL or a float. */
    IN_RANGE,
    /** There is no NaN, infinity, −0 or zero date. */
    FINITE,
    /**
     * It does not matter where floats and decimals are rounded, or in which order they are summed.
     */
    ROUNDING,
    /** The connection's time zone is UTC. */
    UTC,
    /** Texts with no stated collation are ordered as in the C locale. */
    CODE_POINT_ORDER,
    /** It does not matter which of several equal texts or numbers is shown. */
    SPELLING,
    /** SQLite's columns hold values of their declared types. */
    DECLARED_TYPES,
    /** Keys hold that the engine may leave unchecked. */
    ENFORCED_KEYS,
    /** Triggers, cascades and row security change nothing. */
    NO_TRIGGERS,
    /**
     * An order does not matter that a query states or an engine would follow, but that was not
     * compared.
     */
    UNORDERED;

    /** Its name in results, such as {@code no-errors}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** That there is no error of some cause, such as "a division by zero". */
  public static Assumption noError(String cause) {
    return new Assumption(Kind.NO_ERRORS, ERROR_STATEMENT + cause);
  }

  /** The assumptions that some {@linkplain #note notes} state. */
  public static Seq<Assumption> inNotes(Seq<String> notes) {
    return notes.flatMap(Assumption::inNote);
  }

  /** How a verdict's notes state it. */
  public String note() {
    return kind == Kind.NO_ERRORS && statement.startsWith(ERROR_STATEMENT)
        ? ERROR_NOTE + statement.substring(ERROR_STATEMENT.length())
        : "assumes that " + statement + " (" + kind + ")";
  }

  private static Option<Assumption> inNote(String note) {
    if (note.startsWith(ERROR_NOTE)) {
      return Option.of(noError(note.substring(ERROR_NOTE.length())));
    }
    Matcher parts = NOTE.matcher(note);
    return Vector.of(Kind.values())
        .find(kind -> parts.matches() && kind.toString().equals(parts.group(2)))
        .map(kind -> new Assumption(kind, parts.group(1)));
  }
}
