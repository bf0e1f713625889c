package dev.tertium.rules.internal.language;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a rule file into rules and clauses, each of which begins a line with its keyword. */
public final class RuleFile {
  /** The version of the format. A file without a {@code format} line has version 1. */
  public static final int FORMAT = 1;

  private static final Pattern LINE = Pattern.compile("[^\\r\\n\\uFEFF]*(?:\\r\\n|\\r|\\n|\\z)");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)\\s*(unsound\\s+rule|rule|format|theme|given|from|to|repair)(?![\\w.,])[ \\t]*");
  private static final Pattern NAME = Pattern.compile("([\\p{L}_][\\p{L}\\p{N}_-]*)\\s*(?:--.*)?");
  private static final Seq<String> CLAUSES = Vector.of("given", "from", "to", "repair");

  private final Source source;
  private final List<Clause> clauses = new ArrayList<>();

  /** A keyword, the text up to the next one, and the comment directly above. */
  private record Clause(String keyword, Span word, Span text, String comment) {
    boolean beginsRule() {
      return keyword.endsWith("rule");
    }
  }

  private RuleFile(Source source) {
    this.source = source;
  }

  /** The rules of a file, not yet bound. */
  public static Either<Diagnostic, Seq<RuleText>> read(Source source) {
    return RuleSyntaxError.caught(() -> new RuleFile(source).rules());
  }

  private Seq<RuleText> rules() {
    cut();
    Seq<RuleText> rules = Vector.empty();
    String theme = "";
    for (Seq<Clause> rest = Vector.ofAll(clauses); !rest.isEmpty(); ) {
      Clause head = rest.head();
      rest = rest.tail();
      if (head.beginsRule()) {
        Seq<Clause> own = rest.takeWhile(clause -> CLAUSES.contains(clause.keyword));
        rest = rest.drop(own.size());
        RuleText rule = rule(theme, head, own);
        if (rules.exists(earlier -> earlier.name().equals(rule.name()))) {
          throw RuleSyntaxError.at(head.text, "there is already a rule " + rule.name());
        }
        rules = rules.append(rule);
      } else if (head.keyword.equals("theme")) {
        theme = head.text.text();
      } else if (!head.keyword.equals("format")) {
        throw outsideRule(head.word);
      }
    }
    if (rules.isEmpty()) {
      throw new RuleSyntaxError(
          Diagnostic.of(Diagnostic.Kind.INVALID, source.name() + " holds no rule"));
    }
    return rules;
  }

  private void cut() {
    Seq<String> comment = Vector.empty();
    for (Matcher line = LINE.matcher(source.text()); line.find(); ) {
      String text = line.group().strip();
      if (text.isEmpty() || text.startsWith("--")) {
        comment = text.isEmpty() ? Vector.empty() : comment.append(text.substring(2).strip());
        continue;
      }
      int start = line.start() + line.group().indexOf(text);
      add(new Span(source, start, start + text.length()), comment.mkString(" "));
      comment = Vector.empty();
    }
  }

  /** Begins a clause with a line, or continues the last one. */
  private void add(Span line, String comment) {
    Matcher word = KEYWORD.matcher(source.text()).region(line.start(), line.end());
    String keyword = word.lookingAt() ? word.group(1).toLowerCase(Locale.ROOT) : "";
    Option<Clause> last = Option.when(!clauses.isEmpty(), () -> clauses.get(clauses.size() - 1));
    // Within a side, FROM belongs to the SQL.
    boolean inSql =
        last.exists(clause -> clause.keyword.equals("from") || clause.keyword.equals("to"));
    if (!keyword.isEmpty() && !(inSql && keyword.equals("from"))) {
      Clause clause =
          new Clause(
              keyword,
              new Span(source, word.start(1), word.end(1)),
              new Span(source, word.end(), line.end()),
              comment);
      if (keyword.equals("format") && !clause.text.text().matches(FORMAT + "\\s*(--.*)?")) {
        throw RuleSyntaxError.at(
            line, "this version of Tertium reads rule files of format " + FORMAT + " only");
      }
      clauses.add(clause);
      return;
    }
    Clause open =
        last.filter(clause -> inSql || clause.keyword.equals("given"))
            .getOrElseThrow(
                () ->
                    last.exists(Clause::beginsRule)
                        ? RuleSyntaxError.at(line, "expected \"given\" or \"from\"")
                        : outsideRule(line));
    int start = open.text.text().isEmpty() ? line.start() : open.text.start();
    clauses.set(
        clauses.size() - 1,
        new Clause(open.keyword, open.word, new Span(source, start, line.end()), open.comment));
  }

  private RuleText rule(String theme, Clause head, Seq<Clause> own) {
    String name = name(head).text();
    if (name.equals("evaluate")) {
      throw RuleSyntaxError.at(
          head.text, "\"evaluate\" names the folding of constants in certificates");
    }
    for (Clause clause : own) {
      if (own.takeWhile(earlier -> !earlier.equals(clause))
          .exists(earlier -> CLAUSES.indexOf(earlier.keyword) >= CLAUSES.indexOf(clause.keyword))) {
        throw RuleSyntaxError.at(clause.word, "\"" + clause.keyword + "\" is out of place")
            .hinting("a rule has given, from, to and repair, in this order");
      }
      if (clause.keyword.equals("repair") && head.keyword.equals("rule")) {
        throw RuleSyntaxError.at(clause.word, "only an unsound rule has a repair");
      }
      if (clause.text.text().isEmpty()) {
        throw RuleSyntaxError.at(clause.word, "nothing follows \"" + clause.keyword + "\"");
      }
    }
    Function<String, Option<Clause>> find =
        keyword -> own.find(clause -> clause.keyword.equals(keyword));
    Function<String, Span> side =
        keyword ->
            find.apply(keyword)
                .map(clause -> withoutSemicolon(clause.text))
                .getOrElseThrow(
                    () ->
                        RuleSyntaxError.at(
                                head.text, "the rule " + name + " has no \"" + keyword + "\"")
                            .hinting("each clause begins a line"));
    Span from = side.apply("from");
    return new RuleText(
        name,
        theme,
        head.comment,
        head.keyword.equals("rule") ? RuleText.Claim.SOUND : RuleText.Claim.UNSOUND,
        new Span(source, head.word.start(), own.last().text.end()),
        find.apply("given").map(Clause::text),
        from,
        side.apply("to"),
        find.apply("repair").map(this::name));
  }

  private Span withoutSemicolon(Span sql) {
    return sql.text().endsWith(";") ? new Span(source, sql.start(), sql.end() - 1) : sql;
  }

  private Span name(Clause clause) {
    Matcher name = NAME.matcher(clause.text.text());
    if (!name.matches()) {
      throw RuleSyntaxError.at(
          clause.text.text().isEmpty() ? clause.word : clause.text,
          "expected the name of a rule, alone on its line");
    }
    return new Span(source, clause.text.start(), clause.text.start() + name.end(1));
  }

  private static RuleSyntaxError outsideRule(Span place) {
    return RuleSyntaxError.at(place, "expected a rule").hinting("begin with \"rule\" and a name");
  }
}
