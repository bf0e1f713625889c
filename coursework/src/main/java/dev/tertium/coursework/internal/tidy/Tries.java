package dev.tertium.coursework.internal.tidy;

import dev.tertium.sql.internal.outline.Outlines;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The queries or changes in a text, each of which stands alone. */
public final class Tries {
  /** A text of more characters is not tidied. */
  public static final int LONGEST = 100_000;

  /** Nor is one that has more once its output is gone. */
  private static final int LONGEST_CODE = 20_000;

  private static final Pattern CHANGE = Pattern.compile("(?i)(?:insert|replace|update|delete)\\b");
  private static final Pattern DEFINITION = Pattern.compile("(?i)(?:create|drop|alter)\\b");
  private static final Pattern HEDGE =
      Pattern.compile(
          "(?i)\\b(?:not sure|unsure|either|maybe|perhaps|alternative\\w*|which one)\\b|^\\W*or\\b");
  private static final Pattern FINAL =
      Pattern.compile(
          "(?i)(?<!not |not the |not my )\\b(?:final|(?:my|real|actual) (?:answer|solution)|(?:use|mark|grade) this)\\b");

  /** Words before a try that withdraw those before it. */
  private static final Pattern REPLACES =
      Pattern.compile(
          "(?i)\\b(?:corrected|correction|fixed|revised|actually|oops|wait|instead|again|(?:ignore|scratch) (?:that|the above)"
              + "|(?:above|previous|that)\\b.{0,20}(?:wrong|not work|n't work)"
              + "|(?:try|attempt|version) *#?[2-9]|(?:second|third|last|2nd|3rd) (?:try|attempt|version))\\b");

  /** Words at a try that withdraw it. */
  private static final Pattern WITHDRAWN =
      Pattern.compile(
          "(?i)(?:\\b(?:wrong|not work|old|draft|ignore|first (?:try|attempt))|n't work)\\b");

  private final Outlines outlines;
  private final Consumer<Tidying> tidied;

  /** A reader that tells what it tidies. */
  public Tries(Outlines outlines, Consumer<Tidying> tidied) {
    this.outlines = outlines;
    this.tidied = tidied;
  }

  /** Every query and change. */
  public Seq<String> all(String text) {
    return standalone(text, "").map(Passage::text);
  }

  /**
   * Those that could be meant as the answer.
   *
   * @param earlier text above the answer, which may define views for it
   * @param isAuxiliary whether a statement is there for something else, if others are there too
   */
  public Seq<String> meant(String text, String earlier, Predicate<String> isAuxiliary) {
    Seq<Passage> tries =
        narrowed(
            standalone(text, earlier),
            it -> !isAuxiliary.test(it.text()),
            Tidying.OTHER_STATEMENTS);
    if (tries.exists(it -> HEDGE.matcher(it.before()).find() || HEDGE.matcher(it.after()).find())) {
      return tries.map(Passage::text);
    }
    Seq<Passage> finals = narrowed(tries, it -> says(it, FINAL), Tidying.MARKED_TRY);
    Seq<Passage> latest =
        finals.drop(finals.lastIndexWhere(it -> REPLACES.matcher(it.before()).find()));
    return narrowed(
            narrowed(finals, latest::contains, Tidying.MARKED_TRY),
            it -> !says(it, WITHDRAWN),
            Tidying.MARKED_TRY)
        .map(Passage::text);
  }

  /** Whether a statement is an INSERT, UPDATE or DELETE. */
  public static boolean isChange(String statement) {
    return CHANGE.matcher(statement).lookingAt();
  }

  /** Whether a text has nothing but comments. */
  public static boolean isBlank(String text) {
    return PassageScanner.isBlank(text);
  }

  private static boolean says(Passage passage, Pattern words) {
    return words.matcher(passage.before() + "\n" + passage.after()).find();
  }

  /** Those that pass a test, if any do. */
  private Seq<Passage> narrowed(Seq<Passage> tries, Predicate<Passage> test, Tidying kind) {
    Seq<Passage> kept = tries.size() < 2 ? tries : tries.filter(test).orElse(tries);
    if (kept.size() < tries.size()) {
      tidied.accept(kind);
    }
    return kept;
  }

  private Seq<Passage> standalone(String text, String earlier) {
    if (text.length() > LONGEST) {
      return Vector.of(new Passage(text, "", ""));
    }
    Seq<HelperView> views = passages(earlier, any -> {}).flatMap(it -> HelperView.in(it.text()));
    Seq<Passage> tries = Vector.empty();
    Option<Passage> lastView = Option.none();
    for (Passage passage : passages(text, tidied)) {
      Option<HelperView> view = HelperView.in(passage.text());
      if (view.isDefined()) {
        lastView = Option.of(new Passage(HelperView.inlined(views, view.get().query()), "", ""));
        views = views.append(view.get());
      } else if (DEFINITION.matcher(passage.text()).lookingAt()) {
        tidied.accept(Tidying.OTHER_STATEMENTS);
      } else {
        tries =
            tries.append(
                new Passage(completed(passage.text(), views), passage.before(), passage.after()));
      }
    }
    return tries.nonEmpty()
        ? tries
        : lastView.peek(any -> tidied.accept(Tidying.DEFINITION)).toVector();
  }

  private Seq<Passage> passages(String text, Consumer<Tidying> listener) {
    String plain = PlainText.of(text, listener);
    return plain.length() > LONGEST_CODE
        ? Vector.of(new Passage(plain, "", ""))
        : PassageScanner.passages(plain, outlines, listener);
  }

  /** A statement with the views that it uses; or algebra, with a result after its assignments. */
  private String completed(String statement, Seq<HelperView> views) {
    if (outlines.isAlgebra(statement)) {
      return outlines
          .of(statement)
          .map(it -> it.parts().last())
          .filter(last -> last.is(Role.ASSIGNMENT))
          .peek(any -> tidied.accept(Tidying.DEFINITION))
          .fold(() -> statement, last -> statement + "\n" + last.children().head().text());
    }
    String whole = HelperView.inlined(views, statement);
    if (!whole.equals(statement)) {
      tidied.accept(Tidying.HELPER);
    }
    return whole;
  }
}
