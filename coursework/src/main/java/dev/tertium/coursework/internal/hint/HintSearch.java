package dev.tertium.coursework.internal.hint;

import dev.tertium.coursework.assignment.QuestionTables;
import dev.tertium.coursework.marking.Hint;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Source;
import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Tries one edit, then two, then three, going on from the texts that come nearest to the model in
 * their results or in their words. A text goes to the checker only if it is right on every
 * counterexample so far, and only the checker's proof makes it a hint.
 */
public final class HintSearch {
  /** For each number of edits, how many texts are edited further, by each of the two measures. */
  private static final int[] WIDTHS = {4, 2, 0};

  private static final int MOST_TEXTS = 6_000;
  private static final int MOST_CHECKS = 60;
  private static final int MOST_UNDECIDED = 4;
  private static final int MOST_TOKENS = 1_000;

  private final QuestionTables tables;
  private final Schema schema;
  private final Outline model;
  private final ModelParts parts;
  private final TestDatabases tests;
  private final Function<String, Verdict> judge;
  private final boolean isOrdered;
  private final int length;
  private final long end;
  private final java.util.Set<String> seen = new java.util.HashSet<>();
  private int checks;
  private int undecided;

  /** A text, the edits that lead to it, and the words that they take away and bring. */
  private record Candidate(String text, Seq<Hint.Change> changes, int removed, int added) {
    Candidate then(Edit edit) {
      return new Candidate(
          edit.appliedTo(text),
          changes.append(
              new Hint.Change(edit.clause(), edit.mistake().words, edit.instruction(text))),
          removed + edit.removed(text),
          added + edit.added(text));
    }
  }

  private record Tried(Candidate candidate, Option<PreparedQuery> query) {}

  private HintSearch(
      QuestionTables tables,
      Source model,
      Source answer,
      Checker checker,
      Function<String, Verdict> judge,
      Duration time) {
    this.end = System.nanoTime() + time.toNanos();
    this.tables = tables;
    this.schema = tables.completed(model, answer);
    this.model = tables.outlines().of(model.text()).get();
    this.parts = new ModelParts(this.model, schema);
    this.tests = new TestDatabases(checker, tables.bind(schema, model).get());
    this.judge = judge;
    this.isOrdered = checker.compareAs() == CompareAs.LIST || this.model.all(Role.LIMIT).nonEmpty();
    this.length = Edit.words(answer.text()).size();
  }

  /**
   * The hint for a wrong answer, if one is found in time.
   *
   * @param known databases on which a right answer agrees with the model
   * @param judge the verdict on a text
   */
  public static Option<Hint> find(
      QuestionTables tables,
      Source model,
      Source answer,
      Seq<Database> known,
      Checker checker,
      Function<String, Verdict> judge,
      Duration time) {
    if (Vector.of(model, answer)
            .exists(
                it ->
                    tables
                        .outlines()
                        .of(it.text())
                        .forAll(outline -> outline.words().size() > MOST_TOKENS))
        || tables.bind(tables.completed(model, answer), model).isLeft()) {
      return Option.none();
    }
    HintSearch search = new HintSearch(tables, model, answer, checker, judge, time);
    known.forEach(search.tests::add);
    return search
        .from(new Candidate(answer.text(), Vector.empty(), 0, 0))
        .map(it -> new Hint(it.changes, it.text));
  }

  private Option<Candidate> from(Candidate answer) {
    seen.add(answer.text);
    Seq<Edit> slips = new TokenDiff(tables.outlines().of(answer.text).get(), model).edits();
    // From right to left, so that no edit moves the place of the next.
    Option<Candidate> mended =
        Option.when(
            slips.nonEmpty() && slips.size() <= WIDTHS.length,
            () -> slips.reverse().foldLeft(answer, Candidate::then));
    Seq<Candidate> parents = Vector.of(answer);
    for (int edits = 1; edits <= WIDTHS.length; edits++) {
      List<Tried> tried = new ArrayList<>();
      for (Candidate candidate :
          parents
              .iterator()
              .flatMap(this::edited)
              .concat(
                  slips.size() == edits
                      ? mended.iterator()
                      : Vector.<Candidate>empty().iterator())) {
        if (isSpent()) {
          return mended.filter(it -> isHint(it) && isProved(it));
        }
        if (isHint(candidate) && seen.add(candidate.text)) {
          Option<PreparedQuery> query =
              tables.bind(schema, Source.of(candidate.text)).toOption().map(tests::prepared);
          if (query.exists(tests::arePassedBy) && isProved(candidate)) {
            return Option.of(candidate);
          }
          tried.add(new Tried(candidate, query));
        }
      }
      parents = nearest(Vector.ofAll(tried), WIDTHS[edits - 1]);
    }
    return Option.none();
  }

  /** The texts that are one edit from a text, the smallest edits first. */
  private Seq<Candidate> edited(Candidate parent) {
    return tables
        .outlines()
        .of(parent.text)
        .toVector()
        .flatMap(
            query ->
                Vector.of(
                        new ClauseEdits(parts).of(query),
                        new ConditionEdits(parts).of(query),
                        new ValueEdits(parts).of(query),
                        new AlgebraEdits(parts).of(query))
                    .flatMap(edits -> edits)
                    .filter(
                        edit ->
                            edit.mistake() != Mistake.ORDER
                                || isOrdered
                                || query.all(Role.LIMIT).nonEmpty())
                    .sortBy(Edit::reach)
                    .map(parent::then)
                    .sortBy(it -> it.removed + it.added)
                    .appendAll(new TokenDiff(query, model).edits().map(parent::then)));
  }

  /** What replaces most of an answer, or is mostly new, is another answer. */
  private boolean isHint(Candidate candidate) {
    int kept = length - candidate.removed;
    return (candidate.removed <= kept || candidate.added <= 2) && candidate.added <= 4 * kept;
  }

  private boolean isProved(Candidate candidate) {
    Verdict verdict = judge.apply(candidate.text);
    checks++;
    if (verdict instanceof Verdict.Different different) {
      tests.add(different.counterexample().database());
    } else if (verdict instanceof Verdict.Unknown || verdict instanceof Verdict.Ambiguous) {
      undecided++;
    }
    return verdict instanceof Verdict.Equivalent;
  }

  private boolean isSpent() {
    return seen.size() > MOST_TEXTS
        || checks > MOST_CHECKS
        || undecided > MOST_UNDECIDED
        || System.nanoTime() - end > 0
        || Thread.currentThread().isInterrupted();
  }

  private Seq<Candidate> nearest(Seq<Tried> tried, int width) {
    record Scored(Candidate candidate, double error, int distance) {}
    Seq<Scored> scored =
        tried
            .filter(any -> width > 0)
            .flatMap(
                it ->
                    tables
                        .outlines()
                        .of(it.candidate.text)
                        .map(
                            outline ->
                                new Scored(
                                    it.candidate,
                                    it.query.fold(() -> TestDatabases.WORST, tests::error),
                                    TokenDiff.distance(outline, model))));
    Seq<Scored> byWords =
        scored
            .sorted(Comparator.comparingInt(Scored::distance).thenComparingDouble(Scored::error))
            .take(width);
    Seq<Scored> byResults =
        scored
            .sorted(Comparator.comparingDouble(Scored::error).thenComparingInt(Scored::distance))
            .take(width);
    return byWords
        .zip(byResults)
        .flatMap(pair -> Vector.of(pair._1.candidate, pair._2.candidate))
        .distinct();
  }
}
