package dev.tertium.coq.internal.gallina;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** A term of Coq's language, on one line if it fits. No token holds a line break. */
public record Gallina(String text, Form form) {
  private static final int WIDTH = 80;

  /** Where a term needs brackets. */
  public enum Form {
    /** Nowhere. */
    ATOM,
    /** As an argument. */
    APPLICATION,
    /** As an argument, and beside an operator. */
    OPEN
  }

  /** A name, a numeral or a string. */
  public static Gallina atom(String text) {
    return new Gallina(text, Form.ATOM);
  }

  public static Gallina applied(String function, Gallina... arguments) {
    Seq<String> parts = Vector.of(arguments).map(Gallina::asArgument).prepend(function);
    return new Gallina(hanging(filled(parts, ""), 2), Form.APPLICATION);
  }

  static Gallina infix(Gallina left, String operator, Gallina right) {
    Seq<String> parts = Vector.of(left.asOperand(), after(operator, right.asOperand()));
    return new Gallina(filled(parts, ""), Form.OPEN);
  }

  /** [a; b; c]. */
  public static Gallina list(Seq<Gallina> items) {
    return atom("[" + hanging(filled(items.map(Gallina::text), ";"), 1) + "]");
  }

  /** (a, b, c). */
  public static Gallina tuple(Seq<Gallina> parts) {
    return atom("(" + hanging(filled(parts.map(Gallina::text), ","), 1) + ")");
  }

  /** A keyword and what it takes. */
  static String clause(String keyword, Gallina argument) {
    return after(keyword, argument.asArgument());
  }

  /** Clauses, each of which holds those after it, and the term in the last. */
  static Gallina clauses(Seq<String> clauses, Gallina body) {
    Seq<String> parts = clauses.append(body.text);
    return clauses.isEmpty()
        ? body
        : new Gallina(parts.mkString(fits(parts.mkString(" ")) ? " " : "\n"), Form.OPEN);
  }

  /** The term with its operators and numerals read in one of Coq's scopes. */
  public Gallina inScope(String scope) {
    return atom(asArgument() + "%" + scope);
  }

  /** A text after some words, with its later lines below its first. */
  public static String after(String words, String text) {
    return words + " " + hanging(text, words.length() + 1);
  }

  /** A text whose later lines are indented. */
  public static String hanging(String text, int indent) {
    return text.replace("\n", "\n" + " ".repeat(indent));
  }

  @Override
  public String toString() {
    return text;
  }

  private String asArgument() {
    return form == Form.ATOM ? text : "(" + hanging(text, 1) + ")";
  }

  private String asOperand() {
    return form == Form.OPEN ? asArgument() : text;
  }

  /** As many parts on a line as fit. */
  private static String filled(Seq<String> parts, String separator) {
    StringBuilder lines = new StringBuilder();
    String line = "";
    for (String part : parts) {
      if (line.isEmpty() || fits(line + part)) {
        line = line.isEmpty() ? part : line + separator + " " + part;
      } else {
        lines.append(line).append(separator).append('\n');
        line = part;
      }
    }
    return lines + line;
  }

  private static boolean fits(String text) {
    return text.length() <= WIDTH && text.indexOf('\n') < 0;
  }
}
