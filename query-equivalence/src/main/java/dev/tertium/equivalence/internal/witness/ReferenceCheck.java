package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.draft.TableShape;
import dev.tertium.equivalence.internal.problem.Meter;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.function.BooleanSupplier;

/** Decides by the reference semantics what a database shows, trying every open choice. */
final class ReferenceCheck {
  /** A step of the reference semantics costs about this many of the fast path. */
  private static final int STEP_COST = 20;

  private static final long USUAL_WORK = 4_000_000;

  private final Problem problem;
  private final DraftLayout layout;
  private final Meter meter;
  private final EarlyEvaluation early = new EarlyEvaluation();
  private final Lazy<Integrity> integrity;
  private final int narrowest;

  /** For each CHECK that computes something, the rows that break it. */
  private final Seq<Query> checks;

  /** How much of a result is looked at. The less, the fewer choices can change it. */
  private enum View {
    SIZE,
    BAG,
    SEQUENCE
  }

  ReferenceCheck(Problem problem, DraftLayout layout, Meter meter) {
    this.problem = problem;
    this.layout = layout;
    this.meter = meter;
    this.checks = layout.tables().flatMap(ReferenceCheck::offenders);
    this.integrity = Lazy.of(() -> Integrity.of(problem.schema()));
    this.narrowest =
        layout
            .tables()
            .flatMap(TableDefinition::columns)
            .filter(column -> column.type() == SqlType.INTEGER)
            .flatMap(column -> column.domain().size())
            .appendAll(
                problem
                    .queries()
                    .flatMap(query -> Nodes.of(Term.Apply.class, query))
                    .flatMap(ReferenceCheck::bitsOfCast))
            .append(Integer.SIZE)
            .min()
            .get();
  }

  private static Option<Integer> bitsOfCast(Term.Apply call) {
    return call.function() == Arithmetic.WITHIN
            && call.arguments().last() instanceof Term.Constant limit
            && limit.value() instanceof Value.Int bound
        ? Option.of(BigInteger.valueOf(bound.value()).bitLength())
        : Option.none();
  }

  /** The difference that a valid draft shows, if it shows one on which every engine would agree. */
  Option<Finding> examine(Draft draft) {
    return examine(draft, USUAL_WORK);
  }

  /** The same, giving up after so much work. */
  Option<Finding> examine(Draft draft, long work) {
    return meter.within(
        work,
        () -> {
          try {
            Database database = draft.toDatabase();
            Option<Finding> found =
                compareSizes(draft, database).orElse(() -> compare(draft, database, View.BAG));
            if (problem.ordered() && !found.exists(Finding::isOutright)) {
              found = compare(draft, database, View.SEQUENCE);
            }
            return found.filter(
                any ->
                    !Catalog.of(problem.schema()).overlap(problem.relevantTables().toSet())
                        && integrity.get().holdsIn(database)
                        && surelyLoads(database)
                        && problem.changes().forAll(change -> succeeds(change, database)));
          } catch (EvaluationException e) {
            return Option.none();
          }
        });
  }

  /** Whether the left query is known to give the same on a draft, however it chooses. */
  boolean hasOneResultOnLeft(Draft draft) {
    return meter
        .within(
            USUAL_WORK,
            () ->
                Option.of(
                    outcomes(
                            problem.left(),
                            draft.toDatabase(),
                            problem.ordered() ? View.SEQUENCE : View.BAG)
                        .all()))
        .exists(all -> all.isComplete() && all.results().size() == 1);
  }

  /** An engine evaluates each CHECK as it loads a row, and may fail or round in doing so. */
  private boolean surelyLoads(Database database) {
    return checks.forAll(
        offenders ->
            observed(Sem3.INSTANCE, database, (choice, alternatives) -> 0)
                .sequence(offenders)
                .isEmpty());
  }

  private static Seq<Query> offenders(TableDefinition table) {
    return table
        .constraints(Constraint.Check.class)
        .filter(
            check ->
                !Nodes.of(Term.Apply.class, check.condition())
                    .forAll(call -> Builtin.is(call.function(), Property.COLLATION_KEY)))
        .map(check -> Selects.star(table.binding(), new Condition.Not(check.condition())));
  }

  private boolean succeeds(Statement.Change change, Database before) {
    String table = change.table().name();
    PossibleResults after = outcomes(change.contents(), before, View.BAG).all();
    Seq<Seq<Tuple>> midway = Vector.empty();
    if (change instanceof Statement.Update update) {
      midway = firstSteps(update, before);
    } else if (problem.follows(Convention.KEYS_CHECKED_BY_ROW)
        && !(change instanceof Statement.Replace)) {
      Seq<Tuple> old = Vector.ofAll(before.rows(table));
      Seq<Tuple> deleted = old.removeAll(after.results().head());
      if (change instanceof Statement.Delete
          && deleted.exists(row -> refersToItself(change.table(), row))) {
        return false;
      }
      // Any one row may be the first that is inserted or deleted.
      midway =
          after
              .results()
              .head()
              .removeAll(old)
              .map(old::append)
              .appendAll(deleted.map(old::remove));
    }
    TableShape shape = layout.shape(layout.number(table));
    return after.isComplete()
        && after.results().forAll(rows -> rows.forAll(shape::admits))
        && after
            .results()
            .appendAll(midway)
            .forAll(rows -> integrity.get().holdsIn(before.with(table, rows)));
  }

  /** An engine that checks each row does not delete such a one. */
  private static boolean refersToItself(TableDefinition table, Tuple row) {
    return table
        .constraints(Constraint.ForeignKey.class)
        .exists(
            key ->
                key.parent().equals(table.name())
                    && key.columns().map(row::get).equals(key.parentColumns().map(row::get)));
  }

  /** The table with just one row updated. Engines check keys row by row, and any may be first. */
  private Seq<Seq<Tuple>> firstSteps(Statement.Update update, Database before) {
    Query.Select after = (Query.Select) update.contents();
    int arity = after.arity();
    Seq<Item> old = after.from().head().attributes(0).zipWith(after.names(), Item::new);
    Query beside =
        new Query.Select(
            after.quantifier(), after.items().appendAll(old), after.from(), after.where());
    Seq<Tuple> pairs = outcomes(beside, before, View.BAG).results().head();
    Seq<Tuple> rows = pairs.map(pair -> Tuple.tabulate(arity, column -> pair.get(arity + column)));
    return pairs.zipWithIndex((pair, i) -> rows.update(i, Tuple.tabulate(arity, pair::get)));
  }

  /** An outermost LIMIT can choose its rows in very many ways, but not their number. */
  private Option<Finding> compareSizes(Draft draft, Database database) {
    if (!problem.queries().exists(query -> query instanceof Query.Sort sort && sort.cuts())) {
      return Option.none();
    }
    PossibleResults left = outcomes(problem.left(), database, View.SIZE);
    PossibleResults right = outcomes(problem.right(), database, View.SIZE);
    BooleanSupplier apart =
        () -> !left.results().map(Seq::size).exists(right.results().map(Seq::size)::contains);
    return Option.when(
        apart.getAsBoolean()
            && left.all().isComplete()
            && right.all().isComplete()
            && apart.getAsBoolean(),
        () -> new Finding(draft, left.results().head(), right.results().head(), Option.none()));
  }

  private Option<Finding> compare(Draft draft, Database database, View view) {
    PossibleResults left = outcomes(problem.left(), database, view);
    PossibleResults right = outcomes(problem.right(), database, view);
    boolean more = true;
    // Once the queries can both agree and disagree, no further result changes the answer.
    while (more && !(left.overlaps(right) && left.choice().orElse(right.choice()).isDefined())) {
      more = left.advance();
      more |= right.advance();
    }
    Seq<Tuple> first = left.results().head();
    Seq<Tuple> second = right.results().head();
    if (left.isComplete() && right.isComplete() && !left.overlaps(right)) {
      return Option.of(new Finding(draft, first, second, Option.none()));
    }
    Option<Choices.Kind> choice = left.choice().orElse(right.choice());
    return choice.map(
        kind ->
            left.outside(right)
                .map(rows -> new Finding(draft, rows, second, choice))
                .orElse(
                    () -> right.outside(left).map(rows -> new Finding(draft, first, rows, choice)))
                .getOrElse(() -> new Finding(draft, first, left.results().last(), choice)));
  }

  private PossibleResults outcomes(Query query, Database database, View view) {
    return new PossibleResults(
        choices ->
            observed(
                    problem.logic().sem(),
                    database,
                    (choice, alternatives) ->
                        matters(choice, query, view) ? choices.choose(choice, alternatives) : 0)
                .sequence(query),
        rows ->
            ComparableResult.of(
                rows,
                view == View.SEQUENCE ? RowOrder.SIGNIFICANT : RowOrder.IGNORED,
                problem.columns()));
  }

  @SuppressWarnings("ReferenceEquality") // A choice names its site by identity.
  private static boolean matters(Choices.Choice choice, Query root, View view) {
    return choice.kind() == Choices.Kind.RESULT_ORDER
        ? view == View.SEQUENCE
        : view != View.SIZE || choice.site() != root;
  }

  private <B> Interpretation<B, BigInteger> observed(
      Sem<B> sem, Database database, Choices choices) {
    return new RiskObserver<>(
            Interpretation.ofBags(sem, database).choosing(choices),
            early,
            new EngineRisks(narrowest, !problem.changes().isEmpty()),
            steps -> meter.spend(STEP_COST * steps))
        .meaning();
  }
}
