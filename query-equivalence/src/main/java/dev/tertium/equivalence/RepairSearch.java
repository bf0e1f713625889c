package dev.tertium.equivalence;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.function.UnaryOperator;

/**
 * Finds a {@link Repair}. More constraints never make equivalent queries differ, so it starts from
 * a set that is enough and drops what it can, halving as in Junker's QuickXplain.
 */
final class RepairSearch {
  private static final double SHARE_OF_ONE_ATTEMPT = 0.15;

  private final Counterexample example;
  private final Checker checker;
  private final Deadline deadline;
  private final Schema schema;

  /** A constraint that could be added, in words and as a change of its table. */
  private record Addition(String words, String table, UnaryOperator<TableDefinition> adding) {
    Schema addedTo(Schema schema) {
      return schema.with(adding.apply(schema.table(table).get()));
    }
  }

  private record Place(TableDefinition table, int position) {
    Column column() {
      return table.columns().get(position);
    }

    String name() {
      return table.name() + "." + column().name();
    }

    boolean isKey() {
      return table
          .constraints(Constraint.Key.class)
          .exists(key -> key.columns().equals(Vector.of(position)));
    }

    Addition notNull() {
      return new Addition(name() + " is NOT NULL", table.name(), it -> it.withNotNull(position));
    }

    Addition unique() {
      return having(
          name() + " is UNIQUE",
          new Constraint.Key(
              name() + " (assumed)", Constraint.Key.Kind.UNIQUE, Vector.of(position)));
    }

    Addition referring(Place parent) {
      String words = name() + " REFERENCES " + parent.name();
      return having(
          words,
          new Constraint.ForeignKey(
              words + " (assumed)",
              Vector.of(position),
              parent.table.name(),
              Vector.of(parent.position)));
    }

    private Addition having(String words, Constraint constraint) {
      return new Addition(words, table.name(), it -> it.with(constraint));
    }
  }

  RepairSearch(Counterexample example, Checker checker, Deadline deadline) {
    this.example = example;
    this.checker = checker;
    this.deadline = deadline;
    this.schema = example.database().schema();
  }

  Option<Repair> run() {
    Seq<String> read =
        Vector.of(example.left(), example.right())
            .flatMap(side -> Nodes.of(Table.Stored.class, side.query()))
            .map(Table.Stored::name)
            .filter(name -> !TableDefinition.isParameter(name));
    Seq<TableDefinition> tables = schema.tables().filter(table -> read.contains(table.name()));
    Seq<Place> places =
        tables.flatMap(table -> Vector.tabulate(table.columns().size(), i -> new Place(table, i)));
    Seq<Addition> notNull = places.filter(it -> it.column().isNullable()).map(Place::notNull);
    Seq<Addition> keys = places.filter(it -> !it.isKey()).map(Place::unique);
    Seq<Addition> references =
        places
            .filter(Place::isKey)
            .flatMap(
                parent ->
                    places
                        .filter(
                            it ->
                                !it.table.equals(parent.table)
                                    && it.column().domain().equals(parent.column().domain()))
                        .map(it -> it.referring(parent)));
    try {
      // Single keys come before all at once, which can be too much for the prover.
      return keys.map(notNull::append)
          .prepend(notNull)
          .append(notNull.appendAll(keys))
          .appendAll(references.map(notNull::append))
          .distinct()
          .find(this::isEnough)
          .map(enough -> needed(Vector.empty(), enough))
          .map(found -> new Repair(found.map(Addition::words), under(found)))
          .filter(repair -> proves(repair.schema()));
    } catch (Deadline.Exceeded e) {
      return Option.none();
    }
  }

  /** The candidates that must stay beside some that are kept; earlier ones are preferred. */
  private Seq<Addition> needed(Seq<Addition> kept, Seq<Addition> candidates) {
    if (isEnough(kept)) {
      return Vector.empty();
    }
    if (candidates.size() == 1) {
      return candidates;
    }
    Seq<Addition> front = candidates.take(candidates.size() / 2);
    Seq<Addition> back = needed(kept.appendAll(front), candidates.drop(front.size()));
    return needed(kept.appendAll(back), front).appendAll(back);
  }

  private boolean isEnough(Seq<Addition> additions) {
    Schema stricter = under(additions);
    return !Integrity.of(stricter).holdsIn(example.database().under(stricter)) && proves(stricter);
  }

  private boolean proves(Schema stricter) {
    deadline.check();
    Duration time = deadline.share(SHARE_OF_ONE_ATTEMPT).remaining().plusMillis(1);
    return checker
            .withTimeout(time)
            .check(stricter, example.left().query(), example.right().query())
        instanceof Verdict.Equivalent;
  }

  private Schema under(Seq<Addition> additions) {
    return additions.foldLeft(schema, (sofar, addition) -> addition.addedTo(sofar));
  }
}
