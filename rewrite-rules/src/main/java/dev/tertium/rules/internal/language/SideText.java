package dev.tertium.rules.internal.language;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A side of a rule as plain SQL: with a kind for each kind variable, and subqueries for tables with
 * parameters.
 */
final class SideText {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)--[^\\n]*+|/\\*.*?\\*/|'[^']*+'|\"[^\"]*+\"|\\.\\s*+\\w++|[\\p{L}_][\\p{L}\\p{N}_]*+|[()]");

  /** What may follow a table that has no alias. */
  private static final Pattern NO_ALIAS =
      Pattern.compile(
          "(?i)\\s*+(?:$|[,)]|--|(?:where|on|using|join|inner|left|right|full|cross|natural|group|having|window|order|limit|offset|fetch|union|intersect|except)\\b)");

  private final Span written;
  private final Map<String, String> kinds;

  private final StringBuilder text = new StringBuilder();

  /** For each character of the text, the place that it comes from. */
  private final List<Span> origins = new ArrayList<>();

  private Set<String> used = HashSet.empty();

  SideText(Span written, Map<String, String> kinds, Seq<ParameterisedTable> tables) {
    this.written = written;
    this.kinds = kinds;

    Matcher token = TOKEN.matcher(written.source().text()).region(written.start(), written.end());
    int copied = written.start();
    for (String previous = ""; token.find(); ) {
      int start = token.start();
      String word = token.group().toLowerCase(Locale.ROOT);
      String before = previous;
      Option<String> replacement =
          kinds
              .get(word)
              .orElse(
                  () ->
                      tables
                          .find(it -> it.rows().name().equals(word))
                          .flatMap(it -> call(it, token, before)));
      previous = word;
      if (replacement.isDefined()) {
        copy(copied, start);
        copied = token.end();
        append(replacement.get(), new Span(written.source(), start, copied));
        used = used.add(word);
      }
    }
    copy(copied, written.end());
  }

  /** The variables that have been replaced. */
  Set<String> used() {
    return used;
  }

  /** What a reader makes of the SQL, with a fault placed in the text as it was written. */
  <T> Either<Diagnostic, T> read(Function<Span, Either<Diagnostic, T>> reader) {
    if (used.isEmpty()) {
      return reader.apply(written);
    }
    return reader
        .apply(new Span(new Source(written.source().name(), text.toString()), 0, text.length()))
        .mapLeft(fault -> fault.at(fault.span().fold(() -> written, this::origin)));
  }

  private Span origin(Span place) {
    Span first = origins.get(Math.min(place.start(), origins.size() - 1));
    Span last = origins.get(Math.max(0, Math.min(place.end(), origins.size()) - 1));
    return new Span(written.source(), first.start(), Math.max(first.end(), last.end()));
  }

  /** Passes over the arguments after the name of a table, if there are any. */
  private Option<String> call(ParameterisedTable table, Matcher token, String previous) {
    String all = written.source().text().substring(0, written.end());
    Span name = new Span(written.source(), token.start(), token.end());
    if (!all.substring(name.end()).stripLeading().startsWith("(")) {
      if (previous.equals("from") || previous.equals("join") || previous.equals("lateral")) {
        throw RuleSyntaxError.at(name, name.text() + " has parameters, so it needs arguments");
      }
      return Option.none();
    }
    int depth = 0;
    do {
      if (!token.find()) {
        throw RuleSyntaxError.at(name, "the arguments of " + name.text() + " do not end");
      }
      depth += token.group().equals("(") ? 1 : token.group().equals(")") ? -1 : 0;
    } while (depth > 0);
    String rest = all.substring(token.end());
    boolean hasAlias =
        !NO_ALIAS.matcher(rest).lookingAt()
            && !kinds.keySet().exists(kind -> rest.matches("(?is)\\s*" + kind + "\\b.*"));
    String lateral = previous.equals("from") || previous.equals("lateral") ? "" : "LATERAL ";
    return Option.of(
        lateral
            + table.subquery(all.substring(all.indexOf('(', name.end()) + 1, token.start()))
            + (hasAlias ? "" : " " + table.rows().name()));
  }

  private void copy(int start, int end) {
    for (int i = start; i < end; i++) {
      append(written.source().text().substring(i, i + 1), new Span(written.source(), i, i + 1));
    }
  }

  private void append(String piece, Span origin) {
    text.append(piece);
    origins.addAll(Collections.nCopies(piece.length(), origin));
  }
}
