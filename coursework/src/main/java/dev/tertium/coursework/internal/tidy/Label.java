package dev.tertium.coursework.internal.tidy;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a text says which question comes next: {@code -- Q1}, {@code Exercise 2b:}, {@code 3)}.
 *
 * @param number such as 1, 2b or 3.1
 * @param isBare whether it is only a number, which may be something else
 * @param rest what follows it on its line, if that is part of the same comment
 */
public record Label(
    String number, boolean isBare, boolean isComment, int start, int end, String rest) {
  private static final String WORD =
      "(?:q|qn|ques|question|query|ex|exercise|task|problem|prob|part|answer|ans|response|solution|aufgabe|frage|no|number)";
  private static final String NUMBER =
      "(\\d{1,3}+(?:\\.\\d{1,2}+|\\.?[a-h]|\\([a-h]\\))?+)(?![\\p{L}\\d])";
  private static final String WORDED = "(?:answer (?:to|for) )?" + WORD + "[\\h._#-]*+" + NUMBER;

  /** The groups are the opening of a comment, the number after a word, and the bare number. */
  private static final Pattern IN_TEXT =
      Pattern.compile(
          "(?imU)(?:^|(?<=;))\\h*+(?:(--|#|//|/\\*|[–—])[-#/*=\\h]*+|[*_=\\[]*+\\h*+)"
              + "(?:"
              + WORDED
              + "|\\(?"
              + NUMBER
              + "(?=[.):](?!\\d)|\\h*+-?\\h*+(?-i:SELECT)\\b|[\\h*/=-]*+$))[.):\\]*_]*+(?:\\h*+[-–—](?=\\h))?");

  private static final Pattern IN_NAME =
      Pattern.compile("(?i)(?:(?<![a-z])" + WORD + "|(?<=[a-z])(?-i:Q))[\\h._#-]*+" + NUMBER);
  private static final Pattern NUMBER_ALONE =
      Pattern.compile("(?i)(?:^|(?<=[a-z][ _-]))" + NUMBER + "[.)]?$");
  private static final Pattern NOT_CODE = Pattern.compile("'[^'\\n]*+'|(?:--|#|//).*+");
  private static final Pattern STARTS_QUERY =
      Pattern.compile("\\s*+(?:SELECT\\b|WITH\\b|(?i:select\\b)|[σπ])");

  /** Within a query, q1 at the start of a line is a name. */
  private static final Pattern AWAITS_MORE =
      Pattern.compile("(?:\\b(?:FROM|JOIN|WITH|SELECT|LIMIT|BY)|\\w,)\\h*+\\n\\h*+$");

  private static final int LOOK_BACK = 40;

  /** The labels in a text. */
  public static Seq<Label> in(String text) {
    List<Label> labels = new ArrayList<>();
    Matcher found = IN_TEXT.matcher(PlainText.masked(text));
    int since = 0;
    int depth = 0;
    while (found.find()) {
      depth = Math.max(0, depth + depth(text.substring(since, found.start())));
      since = found.start();
      boolean isBare = found.group(2) == null;
      boolean isComment = found.group(1) != null;
      int lineEnd =
          text.indexOf('\n', found.end()) < 0 ? text.length() : text.indexOf('\n', found.end());
      String rest = text.substring(found.end(), lineEnd);
      boolean headsQuery =
          STARTS_QUERY.matcher(text).region(found.end(), text.length()).lookingAt();
      boolean isCode =
          isBare
              ? (depth > 0 || found.group().strip().matches("[\\d.]*\\d")) && !headsQuery
              : isName(found.group(), rest);
      if (isComment
          || !(isCode
              || AWAITS_MORE
                  .matcher(text)
                  .region(Math.max(0, found.start() - LOOK_BACK), found.start())
                  .find())) {
        int end = isComment ? commentEnd(text, found, lineEnd, rest) : found.end();
        labels.add(
            new Label(
                normal(found.group(isBare ? 3 : 2)),
                isBare,
                isComment,
                found.start(),
                end,
                text.substring(found.end(), end)));
        since = found.end();
        depth = 0;
      }
    }
    return Vector.ofAll(labels);
  }

  /** The label in the name of a file or a column, such as ann_q2 or Response 2. */
  public static Seq<Label> inName(String name) {
    return Vector.of(IN_NAME, NUMBER_ALONE)
        .flatMap(
            pattern ->
                Vector.ofAll(pattern.matcher(name).results())
                    .reverse()
                    .map(
                        it ->
                            new Label(
                                normal(it.group(1)),
                                pattern.equals(NUMBER_ALONE),
                                false,
                                it.start(),
                                it.end(),
                                "")));
  }

  /** Whether q1 is a table or a column, or in algebra the name of an assignment. */
  private static boolean isName(String label, String rest) {
    return label.endsWith(".")
        ? rest.matches("[\\p{L}*\"].*") && !STARTS_QUERY.matcher(rest).lookingAt()
        : !label.matches(".*[:)\\]*].*")
            && rest.matches("(?i)\\h*+(?:=(?!=)|[←,;<>∪∩⋈×−]|as\\b|on\\b|where\\b|join\\b).*");
  }

  /** A query in a label's comment is meant as the answer, if nothing else follows. */
  private static int commentEnd(String text, Matcher label, int lineEnd, String rest) {
    if (label.group(1).equals("/*")) {
      int close = text.indexOf("*/", label.start(1) + 2);
      return close < 0 ? lineEnd : Math.max(label.end(), close + 2);
    }
    Matcher next = IN_TEXT.matcher(text).region(lineEnd, text.length());
    boolean isAlone = text.substring(lineEnd, next.find() ? next.start() : text.length()).isBlank();
    return isAlone && rest.matches("(?is)\\h*+select\\b.*\\bfrom\\b.*") ? label.end() : lineEnd;
  }

  private static int depth(String text) {
    String code = NOT_CODE.matcher(text).replaceAll("");
    return code.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
  }

  private static String normal(String number) {
    return number.toLowerCase(Locale.ROOT).replaceAll("^0+(?=\\d)|[()]|\\.(?=[a-z])", "");
  }
}
