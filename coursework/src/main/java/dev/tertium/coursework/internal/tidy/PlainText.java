package dev.tertium.coursework.internal.tidy;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;

/** Undoes what web forms, word processors and terminals do to a text. */
public final class PlainText {
  /** A text in straight quotes is the author's own, and stays. An apostrophe opens none. */
  private static final String QUOTED = "(?<![\\p{L}\\d])'[^'\\n]*+'";

  private static final Pattern HTML =
      Pattern.compile(
          QUOTED
              + "|(?i)(</?(?:p|br|div|span|pre|code|html|body|li|ol|ul|table|strong|em|h\\d)(?:\\s+[\\w-]+=[^<>]*+)?\\s*/?>)"
              + "|(&(?:[lg]t|quot|apos|nbsp|amp|[lr][sd]quo|#x?\\w+);)");

  /** A less-than sign that a form left as it was, and a parser of HTML would take for a tag. */
  private static final Pattern LESS_THAN =
      Pattern.compile("<(?![/!?]|\\w[\\w:]*+(?:\\s+[\\w:-]+=[\"'][^<>]*+)?\\s*/?>)");

  private record Replacement(Tidying kind, Pattern pattern, String text) {
    Replacement(Tidying kind, String pattern, String text) {
      this(kind, Pattern.compile("(?m)(?<found>" + pattern + ")|" + QUOTED), text);
    }
  }

  private static final Seq<Replacement> TYPOGRAPHY =
      Vector.of(
          new Replacement(Tidying.SPACES, "[\\u200B-\\u200F\\u2060\\uFEFF\\u00AD]", ""),
          new Replacement(Tidying.SPACES, "[\\p{Zs}&&[^ ]]", " "),
          new Replacement(Tidying.QUOTES, "[‘’‚‛′´]", "'"),
          new Replacement(Tidying.QUOTES, "[“”„‟″]", "\""));

  /** Output ends the statement before it, so a semicolon takes its place. */
  private static final Seq<Replacement> TRANSCRIPT =
      Vector.of(
          new Replacement(
              Tidying.FENCES,
              "^ *+```\\w*+ *+$|```(?:sql)?|^ *+[`\"](?=(?i:select|with) )|[`\"](?<=^ ?[`\"](?i:select|with) .{0,999}) *+$",
              ""),
          new Replacement(
              Tidying.OUTPUT,
              "^ .*+\\n-[-+]++\\n(?: .*+\\n)*+\\(\\d+ rows?\\)|^ *+(?:\\+-[-+]++|\\|[^|].*\\||[┌├│└].*+) *+$"
                  + "|^ *+(?:\\(\\d+ rows?\\)|\\d+ rows? (?:in set|selected).*+|Empty set.*+|Query OK.*+|(?:ERROR|HINT|DETAIL|LINE \\d+)[: ].*+)$",
              ";"),
          new Replacement(Tidying.COMMANDS, "\\\\[gG] *+$", ";"),
          new Replacement(
              Tidying.PROMPTS,
              "^ *+(?:(?i:mysql|sqlite3?|sql|psql)>|(?:MariaDB|MySQL) \\[[^\\]]*+]>|->|\\.\\.\\.>|[\\w-]+[=(-][*!]?#|\\w++[=(-][*!]?>(?=$| ))",
              ""));

  private PlainText() {}

  /** A text without the codes that colour it in a terminal. */
  public static String uncoloured(String text) {
    return text.replaceAll("\\e\\[[\\d;]*+m", "");
  }

  /** The text of HTML, with a line for each paragraph; any other text as it is. */
  public static String ofHtml(String text, Consumer<Tidying> tidied) {
    Seq<MatchResult> signs = Vector.ofAll(HTML.matcher(text).results());
    if (signs.exists(sign -> sign.group(1) != null)) {
      tidied.accept(Tidying.HTML);
      Document page = Jsoup.parse(LESS_THAN.matcher(text).replaceAll("&lt;"));
      for (Element block : page.body().select("p, div, pre, li, tr, h1, h2, h3, h4, h5, h6")) {
        block.prependChild(new TextNode("\n")).appendChild(new TextNode("\n"));
      }
      return page.body().wholeText().replace('\u00A0', ' ').replaceAll("\\n\\s*\\n", "\n");
    }
    if (signs.exists(sign -> sign.group(2) != null)) {
      tidied.accept(Tidying.HTML);
      return Parser.unescapeEntities(text, false);
    }
    return text;
  }

  /** The paragraphs of the main part of a Word document. */
  public static String ofWordXml(String xml) {
    return Vector.ofAll(Jsoup.parse(xml, Parser.xmlParser()).select("w|p"))
        .map(
            paragraph ->
                Vector.ofAll(paragraph.select("w|t, w|br, w|tab"))
                    .map(
                        run ->
                            run.nameIs("w:t") ? run.wholeText() : run.nameIs("w:br") ? "\n" : " ")
                    .mkString())
        .mkString("\n");
  }

  /** A text of the same length, with blanks for its prompts and output, and plain spaces. */
  static String masked(String text) {
    return TRANSCRIPT.foldLeft(
        text.replace('\u00A0', ' '),
        (sofar, it) ->
            it.pattern
                .matcher(sofar)
                .replaceAll(
                    found ->
                        found.group(1) == null
                            ? "$0"
                            : found.group().replaceAll("[^\\r\\n]", " ")));
  }

  /** A text with plain spaces and quotes, and without prompts, output and fences. */
  static String of(String text, Consumer<Tidying> tidied) {
    String plain = fenced(ofHtml(uncoloured(text), tidied).replaceAll("\\R", "\n"));
    for (Replacement replacement : TYPOGRAPHY.appendAll(TRANSCRIPT)) {
      String before = plain;
      plain =
          replacement
              .pattern
              .matcher(before)
              .replaceAll(
                  it -> it.group(1) == null ? "$0" : Matcher.quoteReplacement(replacement.text));
      if (!plain.equals(before)) {
        tidied.accept(replacement.kind);
      }
    }
    return plain;
  }

  /** Where all the code is in fences, what is around them becomes comments. */
  private static String fenced(String text) {
    Seq<String> parts = Vector.of(text.split("(?m)^(?= *+```\\w*+ *+$)", -1));
    Seq<String> around =
        parts.zipWithIndex(
            (part, i) -> (i + (text.startsWith("```") ? 1 : 0)) % 2 == 0 ? part : "");
    return parts.size() < 2 || around.exists(part -> part.matches("(?s).*(?:SELECT|;|[σπ]).*"))
        ? text
        : parts
            .zipWith(
                around,
                (part, prose) ->
                    prose.isEmpty() ? part : prose.replaceAll("(?m)^(?! *+```|$)", "-- "))
            .mkString();
  }
}
