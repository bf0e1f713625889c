package dev.tertium.sql.internal.parse;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Span;
import dev.tertium.sql.internal.limit.Limit;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Abandons reading a statement. The entry points turn it into a {@link Diagnostic}. */
public final class Rejection extends RuntimeException {
  private final transient Diagnostic diagnostic;
  private final int start;
  private final int end;

  private Rejection(Diagnostic diagnostic, int start, int end) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
    this.start = start;
    this.end = end;
  }

  /** The input is wrong. Whoever knows the place adds it with {@link #at}. */
  public static Rejection invalid(String message) {
    return new Rejection(Diagnostic.of(Diagnostic.Kind.INVALID, message), -1, -1);
  }

  /** The input uses something that is not modelled. */
  public static Rejection unsupported(String feature) {
    return new Rejection(Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, feature), -1, -1);
  }

  /** The input is not understood, and an engine may or may not accept it. */
  public static Rejection uncertain(String message) {
    return unsupported(message + "; Tertium cannot tell whether the engine accepts this");
  }

  /** Runs a step whose objections an engine need not share. */
  public static <R> R doubting(Supplier<R> step) {
    try {
      return step.get();
    } catch (Rejection rejection) {
      throw rejection.doubted();
    }
  }

  /** The same objection, which an engine need not share. */
  public Rejection doubted() {
    return isUnsupported()
        ? this
        : new Rejection(uncertain(diagnostic.message()).diagnostic, start, end);
  }

  public boolean isUnsupported() {
    return diagnostic.kind() == Diagnostic.Kind.UNSUPPORTED;
  }

  /** The input is larger than Tertium takes. */
  public static Rejection beyond(Limit limit) {
    return unsupported(limit.excess());
  }

  /** Runs a step, and gives this place to any rejection that has none yet. */
  public static <R> R locating(ParserRuleContext place, Supplier<R> step) {
    try {
      return step.get();
    } catch (Rejection rejection) {
      throw rejection.at(place);
    }
  }

  /** The result of a step that reads a text, or what is wrong with the text. */
  public static <R> Either<Diagnostic, R> reading(Span text, Supplier<R> step) {
    try {
      return Either.right(step.get());
    } catch (Rejection rejection) {
      return Either.left(rejection.within(text));
    }
  }

  /** The result of a step, unless it is rejected. */
  public static <R> Option<R> attempt(Supplier<R> step) {
    try {
      return Option.of(step.get());
    } catch (Rejection rejection) {
      return Option.none();
    }
  }

  /** The result of a step, unless it meets something that is not modelled. */
  public static <R> Option<R> ifSupported(Supplier<R> step) {
    return unlessUnsupported(() -> Option.of(step.get()), reason -> Option.none());
  }

  /** The result of a step, or what stands in for it, given the part that is not modelled. */
  public static <R> R unlessUnsupported(Supplier<R> step, Function<String, R> otherwise) {
    try {
      return step.get();
    } catch (Rejection rejection) {
      if (!rejection.isUnsupported()) {
        throw rejection;
      }
      return otherwise.apply(rejection.diagnostic.message());
    }
  }

  /** The same at a place, unless it has a more precise one already. */
  public Rejection at(ParserRuleContext place) {
    return at(place.getStart(), place.getStop());
  }

  public Rejection at(Token first, Token last) {
    int from = first.getStartIndex();
    return start >= 0
        ? this
        : new Rejection(diagnostic, from, Math.max(from, last.getStopIndex() + 1));
  }

  /** The same without its place, for a text that is not the one being read. */
  public Rejection unplaced() {
    return new Rejection(diagnostic, -1, -1);
  }

  /** The same in other words. */
  public Rejection reworded(java.util.function.UnaryOperator<Diagnostic> wording) {
    return new Rejection(wording.apply(diagnostic), start, end);
  }

  public Rejection hinting(String hint) {
    return new Rejection(diagnostic.hinting(hint), start, end);
  }

  /** The diagnostic, given where the text that was read stands. ANTLR counts code points. */
  public Diagnostic within(Span read) {
    String text = read.source().text();
    return diagnostic.at(
        start < 0
            ? read
            : new Span(
                read.source(),
                text.offsetByCodePoints(read.start(), start),
                text.offsetByCodePoints(read.start(), end)));
  }
}
