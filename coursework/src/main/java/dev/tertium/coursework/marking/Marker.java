package dev.tertium.coursework.marking;

import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.assignment.QuestionTables;
import dev.tertium.coursework.internal.tidy.Tidying;
import dev.tertium.coursework.internal.tidy.Tries;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Marks answers. It may be shared between threads, and judges a text that several hand in once. */
public final class Marker {
  private static final int MOST_TRIES = 6;
  private static final Pattern WHOLE_TABLE =
      Pattern.compile("(?i)select\\s+\\*\\s+from\\s+\\S+(?:\\s+limit\\s+\\d+)?");

  private final MarkingOptions options;
  private final java.util.Map<Question, QuestionMarker> questions = new ConcurrentHashMap<>();

  /** A marker with these options. */
  public Marker(MarkingOptions options) {
    this.options = options;
  }

  /** The time after which work on one answer should be given up. */
  public Duration timeLimit() {
    return options.timeout().multipliedBy(6);
  }

  /** The mark of an answer. */
  public Mark mark(Answer answer) {
    String reason = answer.text().text();
    Verdict invalid = new Verdict.Invalid(Diagnostic.of(Diagnostic.Kind.INVALID, reason));
    return switch (answer.status()) {
      case GIVEN -> given(answer);
      case MISSING -> Mark.unjudged(answer, invalid, Option.of(BigDecimal.ZERO), reason);
      case UNREADABLE -> Mark.unjudged(answer, invalid, Option.none(), reason);
      case UNCLEAR -> Mark.setAside(answer, reason);
    };
  }

  QuestionMarker of(Question question) {
    return questions.computeIfAbsent(question, it -> new QuestionMarker(it, options));
  }

  private Mark given(Answer answer) {
    QuestionMarker question = of(answer.question());
    QuestionTables tables = answer.question().tables();
    Source text = answer.text();
    if (tables.accepts(text)) {
      return question.mark(answer, text).of(answer, answer.tidied());
    }
    List<Tidying> done = new ArrayList<>();
    Seq<Source> tries =
        new Tries(tables.outlines(), done::add)
            .meant(text.text(), answer.earlier(), it -> isAuxiliary(it, question, tables))
            .map(it -> new Source(text.name(), it));
    if (tries.isEmpty() || (tries.size() == 1 && done.isEmpty() && !tables.accepts(tries.head()))) {
      return question.mark(answer, text).of(answer, answer.tidied());
    }
    Seq<Source> running =
        tries
            .init()
            .reject(
                it ->
                    tables.outlines().of(it.text()).isEmpty()
                        || tables
                            .bind(it)
                            .swap()
                            .exists(error -> error.kind() == Diagnostic.Kind.INVALID))
            .append(tries.last());
    if (running.size() < tries.size()) {
      done.add(Tidying.BROKEN_TRY);
    }
    if (running.size() > 1 && Tries.isChange(running.head().text())) {
      return Mark.setAside(
          answer, "it is unclear whether its statements are tries, or are all meant to be run");
    }
    Seq<Mark> marks = running.take(MOST_TRIES).map(it -> question.mark(answer, it));
    if (running.size() > MOST_TRIES || marks.map(Mark::points).distinct().size() > 1) {
      return Mark.setAside(
          answer,
          "it is unclear which query is the answer: there are "
              + running.size()
              + (running.size() > MOST_TRIES ? "" : ", and they would not earn the same points"));
    }
    if (done.contains(Tidying.MARKED_TRY)
        && !isRight(marks.last())
        && new Tries(tables.outlines(), any -> {})
            .all(text.text())
            .take(MOST_TRIES)
            .exists(it -> isRight(question.mark(answer, Source.of(it))))) {
      return Mark.setAside(
          answer,
          "it is unclear which query is the answer: the comments seem to withdraw one that is right");
    }
    if (marks.size() > 1) {
      done.add(Tidying.ALIKE_TRIES);
    }
    return marks
        .last()
        .of(
            answer,
            answer.tidied().appendAll(Vector.ofAll(done).map(Tidying::toString)).distinct());
  }

  /**
   * A change beside a query sets up rows; a whole table with other columns than asked is only
   * looked at.
   */
  private static boolean isAuxiliary(
      String statement, QuestionMarker question, QuestionTables tables) {
    if (question.expected instanceof Statement.Ask model) {
      return Tries.isChange(statement)
          || (WHOLE_TABLE.matcher(statement).matches()
              && tables
                  .bind(Source.of(statement))
                  .exists(
                      it ->
                          it instanceof Statement.Ask ask
                              && ask.query().arity() != model.query().arity()));
    }
    return !Tries.isChange(statement);
  }

  private static boolean isRight(Mark mark) {
    return mark.verdict() instanceof Verdict.Equivalent;
  }
}
