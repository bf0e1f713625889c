package dev.tertium.sql.internal.parse;

import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Says in plain words why the parser stopped. */
final class SyntaxErrors {
  /** A longer list of what could come next helps nobody. */
  private static final int MOST_EXPECTED = 4;

  /** Valid SQL that the grammar lacks, by the tokens that end where the parser stops. */
  private static final Map<String, String> BEYOND =
      LinkedHashMap.of(
          ".* ARRAY \\(", "an array",
          ".* (ROW|PRECEDING|FOLLOWING) EXCLUDE", "EXCLUDE in a frame",
          ".* (ON CONFLICT|ON DUPLICATE|RETURNING)( .*)?", "this clause of a change",
          ".* TABLESAMPLE( \\w+)?", "TABLESAMPLE",
          ".* @ \\w+ :", "assigning to a variable",
          "(?s).* /\\*.*", "a comment that only some versions of the engine run",
          ".* \\w+ \\. \\*", "a whole row as a value");

  /** The keywords of the SQL that is read in full. */
  private static final Set<String> COMMON =
      HashSet.of(
          ("select from where group order by having join left right inner outer full cross on using and or not null"
                  + " is in like between case when then else end as distinct all any exists union intersect except"
                  + " limit asc desc true false with cast over insert into values update set delete create table"
                  + " int integer varchar char decimal numeric primary key references unique check value rank user")
              .split(" "));

  /** Words that begin a statement or a clause in some engine, and that none of them reserves. */
  private static final Set<String> RARE =
      HashSet.of(
          ("against member respect nulls ordinality cycle search zone normalized document json operator merge"
                  + " truncate prepare execute handler start begin pragma attach u duplicate conflict local unknown"
                  + " nowait skip percent ties materialized exclude nfc outfile dumpfile")
              .split(" "));

  /** What cannot end an operand, and what cannot begin one. */
  private static final Pattern NEEDS_OPERAND =
      Pattern.compile(
          "[,=<>+/(]|<>|<=|>=|where|and|or|on|by|having|from|join|when|then|else|select");

  private static final Pattern NO_OPERAND =
      Pattern.compile(
          "[,);=]|from|where|group|order|having|limit|join|on|and|or|then|else|end|union");

  private SyntaxErrors() {}

  static Rejection explain(RecognitionException failure, SqlParser parser) {
    Token found = failure.getOffendingToken();
    if (found.getType() == Token.EOF) {
      if (found.getTokenIndex() == 0) {
        return Rejection.invalid("there is no SQL here");
      }
      Token last = parser.getTokenStream().get(found.getTokenIndex() - 1);
      return expecting(Rejection.invalid("the SQL ends too early"), failure, parser).at(last, last);
    }
    String recent =
        Vector.rangeClosed(Math.max(0, found.getTokenIndex() - 2), found.getTokenIndex())
            .map(i -> " " + parser.getTokenStream().get(i).getText().toUpperCase(Locale.ROOT))
            .mkString();
    Option<String> feature = BEYOND.find(entry -> recent.matches(entry._1)).map(Tuple2::_2);
    if (feature.isDefined()) {
      return Rejection.unsupported(feature.get()).at(found, found);
    }
    Rejection rejection =
        found.getText().matches("[\\w\\p{Punct}&&[^'\"`]]|.{2,}")
                && !isSurelyWrong(found, parser.getTokenStream())
            ? Rejection.uncertain("unexpected " + found.getText())
            : unexpected(found);
    return (found.getType() == SqlLexer.STRAY ? rejection : expecting(rejection, failure, parser))
        .at(found, found);
  }

  static Rejection unexpected(Token found) {
    return switch (found.getText()) {
      case "'", "\"", "`" -> unclosed(found);
      case "‘", "’", "“", "”" ->
          Rejection.invalid("a curly quote, as word processors and slides make them")
              .hinting("SQL needs the straight ' or \"");
      default ->
          found.getType() == SqlLexer.STRAY && !found.getText().matches("\\p{Graph}")
              ? stray(found.getText().codePointAt(0))
              : Rejection.invalid("unexpected " + found.getText());
    };
  }

  /**
   * Whether every engine refuses the tokens at which the parser stopped: an operand is missing, a
   * bracket has no partner, or a plain word or a clause stands where nothing rare is near.
   */
  private static boolean isSurelyWrong(Token found, TokenStream tokens) {
    int at = found.getTokenIndex();
    IntFunction<String> word =
        i -> i < 0 || i >= tokens.size() ? "" : tokens.get(i).getText().toLowerCase(Locale.ROOT);
    Seq<String> all = Vector.range(0, tokens.size()).map(word::apply);
    boolean rareIsNear =
        Vector.rangeClosed(at - 3, at + 1)
            .map(word::apply)
            .exists(
                it ->
                    RARE.contains(it)
                        || (!COMMON.contains(it)
                            && (Keywords.EVERYWHERE.contains(it)
                                || Keywords.OUTSIDE_POSTGRES.contains(it))));
    if (all.count("("::equals) != all.count(")"::equals)
        || (word.apply(at - 1).equals(",") && NO_OPERAND.matcher(word.apply(at)).matches())) {
      return true;
    }
    return !rareIsNear
        && ((NEEDS_OPERAND.matcher(word.apply(at - 1)).matches()
                && NO_OPERAND.matcher(word.apply(at)).matches())
            || word.apply(at).matches("where|group|having|select|by")
            || word.apply(at - 1).matches("group|order")
            || found.getType() == SqlLexer.NUMBER
            || (found.getType() == SqlLexer.WORD && !word.apply(at - 1).matches("[^\\w)*]+")));
  }

  private static Rejection unclosed(Token quote) {
    Rejection rejection = Rejection.invalid("this quote is never closed");
    CharStream text = quote.getInputStream();
    String rest = text.getText(Interval.of(quote.getStartIndex(), text.size() - 1));
    return rest.contains("’") || rest.contains("”")
        ? rejection.hinting("a curly quote follows, but SQL needs a straight one")
        : rejection;
  }

  /** A character that is invisible, or looks like another, goes by its name. */
  private static Rejection stray(int character) {
    return Rejection.invalid(
            "unexpected character U+%04X (%s)"
                .formatted(
                    character,
                    Objects.requireNonNullElse(Character.getName(character), "unassigned")))
        .hinting("it may have come with pasted text");
  }

  private static Rejection expecting(
      Rejection rejection, RecognitionException failure, SqlParser parser) {
    IntervalSet expected = failure.getExpectedTokens();
    if (expected == null
        || expected.size() > MOST_EXPECTED
        || parser.getCurrentToken() != failure.getOffendingToken()) {
      return rejection;
    }
    return rejection.hinting(
        Vector.ofAll(expected.toList())
            .map(
                type -> type == Token.EOF ? "the end" : parser.getVocabulary().getDisplayName(type))
            .mkString("expected ", " or ", ""));
  }
}
