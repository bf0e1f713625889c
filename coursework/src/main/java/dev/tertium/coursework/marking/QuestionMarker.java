package dev.tertium.coursework.marking;

import dev.tertium.coursework.assignment.MarkScheme;
import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.assignment.Restriction;
import dev.tertium.coursework.internal.hint.HintSearch;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.internal.outline.Role;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Statement;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.ConcurrentHashMap;

/** Judges the queries that are given for one question, explains the verdicts, and finds hints. */
final class QuestionMarker {
  private static final int MOST_SAMPLE_ROWS = 300;
  private static final int MOST_REMEMBERED = 1_000;

  /** The share of the time for a hint that one proof may take. */
  private static final int PROOFS_IN_A_HINT = 4;

  final Seq<ModelAnswer> models;
  final Statement expected;
  private final Question question;
  private final Duration timeout;
  private final Lazy<Option<Database>> sample;
  private final java.util.Map<String, Mark> remembered = new ConcurrentHashMap<>();

  QuestionMarker(Question question, MarkingOptions options) {
    this.question = question;
    this.timeout = options.timeout();
    this.models = question.models().map(text -> new ModelAnswer(question, text, options));
    this.expected = question.tables().bind(question.models().head()).get();
    this.sample =
        Lazy.of(
            () ->
                question
                    .tables()
                    .sample()
                    .toOption()
                    .filter(it -> it.size() > 0 && it.size() <= MOST_SAMPLE_ROWS));
  }

  /**
   * The mark of a query. An error names its file, and what is unknown may be known with more time.
   */
  Mark mark(Answer answer, Source query) {
    Mark known = remembered.get(query.text().strip());
    if (known != null) {
      return known;
    }
    Mark mark = marked(answer, query);
    if (mark.error().isEmpty()
        && !(mark.verdict() instanceof Verdict.Unknown)
        && remembered.size() < MOST_REMEMBERED) {
      remembered.put(mark.query(), mark);
    }
    return mark;
  }

  private Mark marked(Answer answer, Source query) {
    Verdict verdict = verdict(query);
    boolean isWrong = verdict instanceof Verdict.Different || verdict instanceof Verdict.Invalid;
    Option<Hint> hint = isWrong && refusal(query).isEmpty() ? hint(query, verdict) : Option.none();
    Option<BigDecimal> points =
        verdict instanceof Verdict.Equivalent
            ? Option.of(question.scheme().points())
            : Option.when(
                isWrong,
                () ->
                    hint.filter(any -> isAttempt(query))
                        .fold(
                            () -> BigDecimal.ZERO,
                            it -> question.scheme().pointsAfter(it.changes().size())));
    Explanations why =
        new Explanations(models.head(), query, verdict, timeout.dividedBy(PROOFS_IN_A_HINT));
    return new Mark(
        answer,
        query.text().strip(),
        Vector.empty(),
        verdict,
        points,
        why.forStudent(),
        why.quotingTheModel().filter(any -> question.scheme().hintSteps() == MarkScheme.ALL_STEPS),
        hint);
  }

  /** A query that only names tables, as SELECT * FROM t does, is a few edits from most answers. */
  private boolean isAttempt(Source query) {
    return expected instanceof Statement.Change
        || question
            .tables()
            .outlines()
            .of(query.text())
            .exists(
                it ->
                    it.all(Role.COLUMN, Role.CALL, Role.JOIN, Role.SET_OPERATOR, Role.OPERATION)
                        .nonEmpty());
  }

  /** Right if it is proved equal to one model; wrong only if it is wrong against all. */
  private Verdict verdict(Source query) {
    for (String reason : refusal(query)) {
      return new Verdict.Invalid(Diagnostic.of(Diagnostic.Kind.INVALID, reason));
    }
    Seq<Verdict> verdicts = Vector.empty();
    for (ModelAnswer model : models) {
      Verdict verdict = model.judge(query, timeout);
      if (verdict instanceof Verdict.Equivalent) {
        return verdict;
      }
      verdicts = verdicts.append(verdict);
    }
    return verdicts.find(it -> !(it instanceof Verdict.Different)).getOrElse(verdicts.head());
  }

  private Option<String> refusal(Source query) {
    Seq<Restriction> broken = question.brokenBy(query.text());
    boolean asksForChange = expected instanceof Statement.Change;
    return Option.when(
            broken.nonEmpty(), () -> "this question does not allow " + broken.mkString(" or "))
        .orElse(
            Option.when(
                question
                    .tables()
                    .bind(query)
                    .exists(it -> it instanceof Statement.Change != asksForChange),
                asksForChange
                    ? "this question asks for an INSERT, UPDATE or DELETE"
                    : "this question asks for a query"));
  }

  private Option<Hint> hint(Source query, Verdict verdict) {
    Seq<Database> known =
        Mark.exampleOf(verdict).map(Counterexample::database).toVector().appendAll(sample.get());
    return models
        .flatMap(
            model ->
                HintSearch.find(
                    question.tables(),
                    model.text,
                    query,
                    known,
                    model.checker,
                    text ->
                        question.brokenBy(text).isEmpty()
                            ? model.judge(Source.of(text), timeout.dividedBy(PROOFS_IN_A_HINT))
                            : verdict(Source.of(text)),
                    timeout.dividedBy(models.size())))
        .minBy(it -> it.changes().size());
  }
}
