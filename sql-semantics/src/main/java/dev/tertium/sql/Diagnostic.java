package dev.tertium.sql;

import dev.tertium.sql.value.EvaluationException;
import io.vavr.control.Option;

/**
 * Why some input could not be read or run: the cause, the place, and what to try.
 *
 * @param kind whose fault it is
 * @param message the cause, in one line
 * @param span the place, if there is one
 * @param hint what to try, if anything comes to mind
 */
public record Diagnostic(Kind kind, String message, Option<Span> span, Option<String> hint) {
  /** Of a long line, this many characters are shown on either side of the place. */
  private static final int CONTEXT = 60;

  /** Whose fault it is. */
  public enum Kind {
    /** The input is wrong. */
    INVALID,
    /** The input may be valid SQL, but Tertium does not model it. */
    UNSUPPORTED,
    /** Running it raised an error, or broke a constraint. */
    FAILED
  }

  /** A diagnostic without a place. */
  public static Diagnostic of(Kind kind, String message) {
    return new Diagnostic(kind, message, Option.none(), Option.none());
  }

  /** What stopped a run. */
  static Diagnostic of(RuntimeException error) {
    boolean isUnsupported = error instanceof EvaluationException it && it.isUnsupported();
    return of(isUnsupported ? Kind.UNSUPPORTED : Kind.FAILED, String.valueOf(error.getMessage()));
  }

  /** The same at a place. */
  public Diagnostic at(Span place) {
    return new Diagnostic(kind, message, Option.of(place), hint);
  }

  /** The same with something to try. */
  public Diagnostic hinting(String advice) {
    return new Diagnostic(kind, message, span, Option.of(advice));
  }

  /** Several lines that point at the place, as a compiler's do. */
  public String render() {
    String head = (kind == Kind.UNSUPPORTED ? "unsupported: " : "error: ") + message;
    return head + span.map(this::excerpt).getOrElse(hint.map(text -> "\n  " + text).getOrElse(""));
  }

  /** The place, the cause and the hint, in one line. */
  @Override
  public String toString() {
    return span.map(place -> place + ": ").getOrElse("")
        + message
        + hint.map(text -> " (" + text + ")").getOrElse("");
  }

  private String excerpt(Span place) {
    String text = place.source().text();
    int lineStart = text.lastIndexOf('\n', place.start() - 1) + 1;
    int newline = text.indexOf('\n', place.start());
    int lineEnd = newline < 0 ? text.length() : newline;
    int from = Math.max(lineStart, place.start() - CONTEXT);
    int markEnd = Math.min(Math.min(place.end(), lineEnd), place.start() + CONTEXT);
    int to = Math.min(lineEnd, markEnd + CONTEXT);
    String before = (from > lineStart ? "…" : "") + text.substring(from, place.start());
    String line = before + text.substring(place.start(), to) + (to < lineEnd ? "…" : "");
    String margin = " ".repeat(Integer.toString(place.line()).length());
    return "\n%s--> %s\n%s |\n%d | %s\n%s | %s%s%s"
        .formatted(
            margin,
            place,
            margin,
            place.line(),
            line.replace('\t', ' ').stripTrailing(),
            margin,
            " ".repeat(before.codePointCount(0, before.length())),
            "^".repeat(Math.max(1, markEnd - place.start())),
            hint.map(advice -> " " + advice).getOrElse(""));
  }
}
