package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;

/** Asks the reference semantics whether a database tells apart two queries without open choices. */
public record Witness(Query left, Query right, Logic logic) {

  /** Whether neither raises an error, and the results differ. */
  public boolean isSeparatedBy(Database database) {
    return rows(left, database).exists(a -> rows(right, database).exists(b -> !a.equals(b)));
  }

  /** The counterexample on what is left of such a database when no more rows can go. */
  public Counterexample shrunk(Database found) {
    Integrity integrity = Integrity.of(found.schema());
    Database database = found;
    for (Option<Database> next = Option.of(found);
        next.isDefined();
        next = withoutOneRow(database).find(it -> integrity.holdsIn(it) && isSeparatedBy(it))) {
      database = next.get();
    }
    return new Counterexample(
        database,
        result(left, database),
        result(right, database),
        SqlPrinter.of(Dialect.POSTGRES).inserts(database),
        Option.none());
  }

  private static Seq<Database> withoutOneRow(Database database) {
    return database
        .schema()
        .tables()
        .toStream()
        .flatMap(
            table -> {
              Vector<Tuple> rows = Vector.ofAll(database.rows(table.name()));
              return Stream.range(0, rows.size())
                  .map(i -> database.with(table.name(), rows.removeAt(i)));
            });
  }

  private Counterexample.Result result(Query query, Database database) {
    Relation<BigInteger> rows = rows(query, database).get();
    return new Counterexample.Result(
        query,
        Vector.ofAll(rows.supp()).flatMap(row -> Vector.fill(rows.memb(row).intValueExact(), row)));
  }

  private Option<Relation<BigInteger>> rows(Query query, Database database) {
    return Semantics.ofBags(logic.sem()).evaluate(query, database).toOption();
  }
}
