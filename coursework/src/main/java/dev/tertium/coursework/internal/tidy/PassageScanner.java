package dev.tertium.coursework.internal.tidy;

import dev.tertium.sql.internal.outline.Outlines;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the statements in a text. Between statements it reads lines, which may be prose, and within
 * one tokens. It never cuts a statement short at a mistake, since the rest could change its
 * meaning.
 */
final class PassageScanner {
  private static final String QUERY =
      "\\(*+\\s*+(?:select\\b|with\\s+(?:recursive\\s+)?\\S+?\\s*(?:\\([^()]*+\\)\\s*|\\s)as\\s*(?:not\\s+)?(?:materialized\\s*)?\\()";
  private static final String OTHER =
      "(?:create|drop|alter)\\s+(?:or\\s+replace\\s+)?(?:temp\\w*\\s+|materialized\\s+|unique\\s+)?(?:view|table|index|database|schema)\\b"
          + "|(?:insert|replace)\\s+into\\b|delete\\s+(?:\\w+\\s+)?from\\b|update\\s+\\S+\\s+(?:\\S+\\s+){0,2}(?:set|join)\\b";
  private static final String COMMENT = "(?:--|#(?!>)|//|^\\s*+[–—] ).*+|/\\*(?s:.*?)\\*/";

  /** A misspelt SELECT starts a statement too, and so does one that follows some words. */
  private static final Pattern START =
      Pattern.compile(
          "(?im)(?:|\\(?[a-z]\\)\\h*+|[^\\n(;]*?:\\h*+|[^\\n(;]*?\\h(?=(?-i:SELECT)))(?="
              + QUERY
              + "|"
              + OTHER
              + "|(?:s[elc]{2,4}t|selec)\\s)");

  private static final Pattern NEXT_QUERY =
      Pattern.compile("(?i)(?:(?:[\\w ]+:|[a-z]\\))\\h*+)?" + QUERY);
  private static final Pattern NEXT_OTHER = Pattern.compile("(?i)" + OTHER);
  private static final Pattern ALGEBRA =
      Pattern.compile("(?:[^\\n(;:=]*+:\\h*+)?(?=\\(*+[σπΠργτδ])");
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?im)(?:use|set|show|desc|describe|source|pragma|begin|commit|rollback)\\b[^;\\n]*+;|use\\s+\\S+$|go$|[\\\\.][a-z].*+");

  /** A clause after a stray semicolon is no prose. */
  private static final Pattern STRAY_CLAUSE =
      Pattern.compile(
          "(?:FROM|WHERE|HAVING|JOIN|LIMIT)\\s|(?i:(?:group|order)\\s+by\\s|(?:from|where|having|join|limit|and|or)\\s.*;)");

  private static final Pattern CONTINUATION =
      Pattern.compile(
          "(?im)(?!.*:\\h*$)(?:[^\\p{L}\\d\\s(]|(?:from|where|group|order|having|limit|offset|fetch|window|union|intersect|except|minus|divide"
              + "|join|inner|left|right|full|cross|natural|semi|anti|on|using|and|or|x)\\b)");
  private static final Pattern GAP = Pattern.compile("(?m)(?:\\s|" + COMMENT + ")*+");
  private static final Pattern ONE_COMMENT = Pattern.compile("(?m)\\h*+(" + COMMENT + ")");

  /** A blank line, a comment, a caption or a sentence. */
  private static final Pattern BREAK =
      Pattern.compile(
          "\\n\\h*+(?:\\n|--|#|//|(?:.*:|\\p{Lu}\\p{Ll}*+[\\p{L} ,']++[.!])\\h*+(?:\\n|$))");

  private static final Pattern TOKEN =
      Pattern.compile("(?m)(" + COMMENT + ")|'[^'\\n]*+'|\"[^\"\\n]*+\"|`[^`\\n]*+`|\\w++|(?s:.)");
  private static final Pattern LINE = Pattern.compile(".*+\\n?");
  private static final Set<String> AWAITS_QUERY =
      HashSet.of("UNION", "INTERSECT", "EXCEPT", "MINUS", "ALL", "DISTINCT", "AS");

  /** Each try reads the statement from its start, so their number is bounded. */
  private static final int MOST_PARSES = 200;

  private final String text;
  private final Outlines outlines;
  private final Consumer<Tidying> tidied;
  private final boolean hasSql;
  private final List<Passage> passages = new ArrayList<>();
  private int at;

  /** Up to here, the current statement is known to go on. */
  private int goesOn;

  private int parses;

  private PassageScanner(String text, Outlines outlines, Consumer<Tidying> tidied) {
    this.text = text;
    this.outlines = outlines;
    this.tidied = tidied;
    this.hasSql = text.lines().anyMatch(line -> START.matcher(line.strip() + "\n").lookingAt());
  }

  static Seq<Passage> passages(String text, Outlines outlines, Consumer<Tidying> tidied) {
    return new PassageScanner(text, outlines, tidied).run();
  }

  /** Whether a text has nothing but comments. */
  static boolean isBlank(String text) {
    return GAP.matcher(text).matches();
  }

  private Seq<Passage> run() {
    StringBuilder before = new StringBuilder();
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == ';') {
        at++;
      } else if (sees(ONE_COMMENT)) {
        before.append(comment()).append('\n');
      } else if (sees(COMMAND)) {
        take(COMMAND);
        tidied.accept(Tidying.COMMANDS);
      } else if (sees(START) || sees(ALGEBRA) || startsBare()) {
        boolean isAlgebra = !sees(START) && !sees(STRAY_CLAUSE);
        String words = take(isAlgebra ? ALGEBRA : START);
        if (!words.isEmpty()) {
          tidied.accept(Tidying.PROSE);
        }
        passages.add(new Passage(statement(isAlgebra), before + words, comment()));
        before.setLength(0);
      } else {
        before.append(take(LINE));
        tidied.accept(Tidying.PROSE);
      }
    }
    return Vector.ofAll(passages);
  }

  /** Among SQL, a line that could be algebra is more likely prose or output. */
  private boolean startsBare() {
    Matcher line = from(LINE, at);
    return hasSql
        ? !passages.isEmpty() && sees(STRAY_CLAUSE)
        : line.lookingAt() && outlines.isAlgebra(line.group());
  }

  private String comment() {
    String comment = take(ONE_COMMENT).strip();
    if (comment.matches("(?s)(#|//).*")) {
      tidied.accept(Tidying.COMMENTS);
    }
    return comment;
  }

  /** Reads a statement, and gives it without its comments. */
  private String statement(boolean isAlgebra) {
    StringBuilder code = new StringBuilder();
    boolean awaitsQuery = false;
    int depth = 0;
    String last = "";
    while (at < text.length()) {
      boolean lineEnds =
          !last.isEmpty() && at >= goesOn && (text.charAt(at) == '\n' || sees(ONE_COMMENT));
      if (lineEnds
          && endsHere(
              code, isAlgebra, depth <= 0 && !awaitsQuery && !AWAITS_QUERY.contains(last))) {
        break;
      }
      if (!comment().isEmpty()) {
        code.append(' ');
        continue;
      }
      String token = take(TOKEN);
      if (token.equals(";") && (!isAlgebra || isWhole(code))) {
        break;
      }
      code.append(token);
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
      if (!token.isBlank()) {
        String word = token.toUpperCase(Locale.ROOT);
        if (depth == 0 && word.matches("WITH|INSERT|SELECT|VALUES")) {
          awaitsQuery = word.matches("WITH|INSERT") && last.matches("|AS");
        }
        last = word;
      }
    }
    return code.toString().strip().replaceAll("\\h+\\n", "\n").replaceAll("\\n+", "\n");
  }

  /** Whether what follows the end of this line is no part of the statement. */
  private boolean endsHere(CharSequence code, boolean isAlgebra, boolean mayEnd) {
    Matcher gap = from(GAP, at);
    int next = gap.lookingAt() ? gap.end() : at;
    goesOn = next;
    if (next == text.length()) {
      return true;
    }
    if (!gap.group().contains("\n")) {
      return false;
    }
    if (from(NEXT_QUERY, next).lookingAt() && text.charAt(next) != '(') {
      return mayEnd;
    }
    if (from(NEXT_OTHER, next).lookingAt() || from(COMMAND, next).lookingAt()) {
      return isWhole(code) || (mayEnd && from(NEXT_OTHER, next).lookingAt());
    }
    Matcher line = from(LINE, next);
    boolean isApart = line.lookingAt() && BREAK.matcher(text.substring(at, line.end())).find();
    return (isAlgebra || (isApart && !line.group().strip().endsWith(";")))
        && !from(CONTINUATION, next).lookingAt()
        && isWhole(code);
  }

  private boolean isWhole(CharSequence code) {
    String statement = HelperView.in(code.toString()).fold(code::toString, HelperView::query);
    return parses++ < MOST_PARSES
        && outlines
            .of(statement)
            .exists(it -> it.parts().lastOption().forAll(part -> !part.is(Role.ASSIGNMENT)));
  }

  private boolean sees(Pattern pattern) {
    return from(pattern, at).lookingAt();
  }

  private String take(Pattern pattern) {
    Matcher found = from(pattern, at);
    if (!found.lookingAt()) {
      return "";
    }
    at = found.end();
    return found.group();
  }

  private Matcher from(Pattern pattern, int start) {
    return pattern.matcher(text).region(start, text.length()).useAnchoringBounds(false);
  }
}
