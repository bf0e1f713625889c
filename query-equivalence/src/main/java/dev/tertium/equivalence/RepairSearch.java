package dev.tertium.equivalence;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;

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

  private enum Kind {
    NOT_NULL,
    UNIQUE
  }

  private record Assumption(Kind kind, TableDefinition table, int column) {
    Schema addedTo(Schema schema) {
      TableDefinition sofar = schema.table(table.name()).get();
      return schema.with(
          kind == Kind.NOT_NULL
              ? sofar.withNotNull(column)
              : sofar.with(
                  new Constraint.Key(
                      name() + " (assumed)", Constraint.Key.Kind.UNIQUE, Vector.of(column))));
    }

    String name() {
      return table.name() + "." + table.columns().get(column).name();
    }

    String words() {
      return name() + (kind == Kind.NOT_NULL ? " is NOT NULL" : " is UNIQUE");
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
    Seq<Assumption> notNull =
        each(Kind.NOT_NULL, tables).filter(it -> it.table.columns().get(it.column).isNullable());
    Seq<Assumption> keys =
        each(Kind.UNIQUE, tables)
            .filter(
                it ->
                    !it.table
                        .constraints(Constraint.Key.class)
                        .exists(key -> key.columns().equals(Vector.of(it.column))));
    try {
      // Single keys come before all at once, which can be too much for the prover.
      return keys.map(notNull::append)
          .prepend(notNull)
          .append(notNull.appendAll(keys))
          .distinct()
          .find(this::isEnough)
          .map(enough -> needed(Vector.empty(), enough))
          .map(found -> new Repair(found.map(Assumption::words), under(found)))
          .filter(repair -> proves(repair.schema()));
    } catch (Deadline.Exceeded e) {
      return Option.none();
    }
  }

  private static Seq<Assumption> each(Kind kind, Seq<TableDefinition> tables) {
    return tables.flatMap(
        table ->
            Vector.tabulate(table.columns().size(), column -> new Assumption(kind, table, column)));
  }

  /** The candidates that must stay beside some that are kept; earlier ones are preferred. */
  private Seq<Assumption> needed(Seq<Assumption> kept, Seq<Assumption> candidates) {
    if (isEnough(kept)) {
      return Vector.empty();
    }
    if (candidates.size() == 1) {
      return candidates;
    }
    Seq<Assumption> front = candidates.take(candidates.size() / 2);
    Seq<Assumption> back = needed(kept.appendAll(front), candidates.drop(front.size()));
    return needed(kept.appendAll(back), front).appendAll(back);
  }

  private boolean isEnough(Seq<Assumption> assumptions) {
    Schema stricter = under(assumptions);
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

  private Schema under(Seq<Assumption> assumptions) {
    return assumptions.foldLeft(schema, (sofar, assumption) -> assumption.addedTo(sofar));
  }
}
