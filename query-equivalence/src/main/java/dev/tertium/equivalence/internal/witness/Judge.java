package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.Meter;
import dev.tertium.equivalence.internal.Problem;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.Layout;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.reference.Choices;
import dev.tertium.sql.internal.reference.Interpretation;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;

/** Decides by the reference semantics what a database shows, trying every open choice. */
final class Judge {
  /** A step of the reference semantics costs about this many of the fast path. */
  private static final int STEP_COST = 20;

  private static final long MOST_WORK = 4_000_000;

  /** With more ways than this to choose, no difference is called outright. */
  private static final int MOST_PATHS = 800;

  private final Problem problem;
  private final Meter meter;
  private final Hazards hazards = new Hazards();
  private final Lazy<Integrity> integrity;
  private final int narrowestColumn;

  private record Outcome(Seq<Tuple> rows, Option<Choices.Kind> choice) {}

  /** The possible results of a query by their appearance, and whether they are all. */
  private record Outcomes(java.util.Map<List<Tuple>, Outcome> seen, boolean complete) {
    Outcome first() {
      return seen.values().iterator().next();
    }

    Option<Outcome> outside(Outcomes other) {
      return Vector.ofAll(seen.entrySet())
          .find(entry -> !other.seen.containsKey(entry.getKey()))
          .map(entry -> entry.getValue());
    }
  }

  Judge(Problem problem, Layout layout, Meter meter) {
    this.problem = problem;
    this.meter = meter;
    this.integrity = Lazy.of(() -> Integrity.of(problem.schema()));
    this.narrowestColumn =
        layout
            .tables()
            .flatMap(TableDefinition::columns)
            .filter(column -> column.type() == SqlType.INTEGER)
            .flatMap(column -> column.domain().size())
            .append(Integer.SIZE)
            .min()
            .get();
  }

  /** The difference that a sound draft shows, if it shows one on which every engine would agree. */
  Option<Finding> examine(Draft draft) {
    return meter.within(
        MOST_WORK,
        () -> {
          try {
            Database database = draft.toDatabase();
            // Results that differ as bags differ in every order, and bags have far fewer choices.
            Option<Finding> asBags = compare(draft, database, RowOrder.IGNORED);
            Option<Finding> found =
                problem.ordered() && !asBags.exists(Finding::isOutright)
                    ? compare(draft, database, RowOrder.SIGNIFICANT)
                    : asBags;
            return found.filter(
                any ->
                    integrity.get().holdsIn(database)
                        && problem.changes().forAll(change -> succeeds(change, database)));
          } catch (EvaluationException e) {
            return Option.none();
          }
        });
  }

  private boolean succeeds(Statement.Change change, Database before) {
    Outcomes after = outcomes(change.contents(), before, RowOrder.IGNORED);
    return after.complete
        && after.seen.values().stream()
            .allMatch(
                outcome ->
                    integrity.get().holdsIn(before.with(change.table().name(), outcome.rows)));
  }

  private Option<Finding> compare(Draft draft, Database database, RowOrder order) {
    Outcomes left = outcomes(problem.left(), database, order);
    Outcomes right = outcomes(problem.right(), database, order);
    if (left.complete
        && right.complete
        && Collections.disjoint(left.seen.keySet(), right.seen.keySet())) {
      return Option.of(new Finding(draft, left.first().rows, right.first().rows, Option.none()));
    }
    Option<Choices.Kind> choice =
        Vector.ofAll(left.seen.values())
            .appendAll(right.seen.values())
            .flatMap(Outcome::choice)
            .headOption();
    // A result that only one side can give tells most; failing that, any two that differ.
    return choice
        .map(
            kind -> {
              Option<Outcome> onlyLeft = left.outside(right);
              Option<Outcome> onlyRight = right.outside(left);
              Outcome shownRight =
                  onlyRight.getOrElse(
                      () ->
                          onlyLeft.isDefined()
                              ? right.first()
                              : Vector.ofAll(right.seen.values())
                                  .findLast(other -> !other.rows.equals(left.first().rows))
                                  .getOrElse(right.first()));
              return new Finding(
                  draft, onlyLeft.getOrElse(left.first()).rows, shownRight.rows, choice);
            })
        .filter(
            found ->
                !Appearance.of(found.left(), order).equals(Appearance.of(found.right(), order)));
  }

  private Outcomes outcomes(Query query, Database database, RowOrder order) {
    java.util.Map<List<Tuple>, Outcome> seen = new java.util.LinkedHashMap<>();
    EveryChoice choices = new EveryChoice();
    Interpretation<?, BigInteger> meaning = cautious(problem.logic().sem(), database, choices);
    for (int path = 0; path < MOST_PATHS; path++) {
      Seq<Tuple> rows =
          order == RowOrder.SIGNIFICANT ? meaning.sequence(query) : listed(meaning, query);
      seen.putIfAbsent(Appearance.of(rows, order), new Outcome(rows, choices.departure()));
      if (!choices.advance()) {
        return new Outcomes(seen, true);
      }
    }
    return new Outcomes(seen, false);
  }

  private <B> Interpretation<B, BigInteger> cautious(
      Sem<B> sem, Database database, EveryChoice choices) {
    return new Caution<>(
            Interpretation.ofBags(sem, database).choosing(choices),
            hazards,
            narrowestColumn,
            steps -> meter.spend(STEP_COST * steps))
        .meaning();
  }

  /** The rows in one order that the query allows, without asking which. */
  private static Seq<Tuple> listed(Interpretation<?, BigInteger> meaning, Query query) {
    return meaning
        .choosing(
            (choice, alternatives) ->
                choice.kind() == Choices.Kind.RESULT_ORDER
                    ? 0
                    : meaning.choices().choose(choice, alternatives))
        .sequence(query);
  }
}
