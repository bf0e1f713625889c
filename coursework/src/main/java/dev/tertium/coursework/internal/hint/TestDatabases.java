package dev.tertium.coursework.internal.hint;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The databases on which wrong queries have failed so far, with the model's result on each. They
 * only spare the checker work and guide the search; no hint rests on them.
 */
final class TestDatabases {
  private static final Budget BUDGET = Budget.DEFAULT.withRows(50_000).withRecursionLimit(100);
  private static final int PLACES = 6;

  /** How far off a result is at worst. */
  static final double WORST = 4;

  private record Test(Database database, List<List<String>> expected) {}

  private final Checker checker;
  private final PreparedQuery model;
  private final List<Test> tests = new ArrayList<>();

  TestDatabases(Checker checker, Statement model) {
    this.checker = checker;
    this.model = prepared(model);
  }

  PreparedQuery prepared(Statement statement) {
    return PreparedQuery.of(
        statement instanceof Statement.Change change
            ? change.contents()
            : ((Statement.Ask) statement).query(),
        checker.logic());
  }

  /**
   * Adds a database, unless the model's result depends on the order in which its rows are stored.
   */
  void add(Database database) {
    Database reversed =
        database
            .schema()
            .tables()
            .foldLeft(
                database,
                (sofar, table) ->
                    sofar.with(table.name(), database.rows(table.name()).toReversed()));
    for (List<List<String>> expected :
        result(model, database).filter(result(model, reversed)::contains)) {
      tests.add(new Test(database, expected));
      if (checker.compareAs() == CompareAs.LIST) {
        tests.add(new Test(reversed, expected));
      }
    }
  }

  boolean arePassedBy(PreparedQuery query) {
    return tests.stream().allMatch(test -> result(query, test.database).contains(test.expected));
  }

  /**
   * How far off a query is, on average: by the number of rows, and by the columns that are wrong.
   */
  double error(PreparedQuery query) {
    return tests.stream()
        .mapToDouble(
            test ->
                result(query, test.database).fold(() -> WORST, rows -> error(rows, test.expected)))
        .average()
        .orElse(0);
  }

  private static double error(List<List<String>> rows, List<List<String>> expected) {
    if (rows.equals(expected) || rows.size() != expected.size()) {
      return rows.equals(expected) ? 0 : 2;
    }
    Seq<Seq<String>> own = columns(rows);
    Seq<Seq<String>> wanted = columns(expected);
    double width = Math.max(own.size(), wanted.size());
    return 0.5 + (width - own.zip(wanted).count(pair -> pair._1.equals(pair._2))) / width;
  }

  private static Seq<Seq<String>> columns(List<List<String>> rows) {
    return Vector.tabulate(
        rows.get(0).size(), i -> Vector.ofAll(rows).map(row -> row.get(i)).sorted());
  }

  /** A result in a form that is equal for those that the checker takes for equal. */
  private Option<List<List<String>>> result(PreparedQuery query, Database database) {
    return query
        .run(database, BUDGET)
        .toOption()
        .map(
            tuples -> {
              java.util.stream.Stream<List<String>> rows = tuples.stream().map(this::cells);
              rows = checker.compareAs() == CompareAs.SET ? rows.distinct() : rows;
              return (checker.compareAs() == CompareAs.LIST
                      ? rows
                      : rows.sorted(Comparator.comparing(List::toString)))
                  .toList();
            });
  }

  private List<String> cells(Tuple row) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < row.arity(); i++) {
      Value value = Value.at(row, i);
      Value plain = value instanceof Value.Bool truth ? Value.of(truth.value() ? 1 : 0) : value;
      cells.add(
          plain instanceof Value.Numeric number
              ? number.exact().setScale(PLACES, RoundingMode.HALF_UP).toString()
              : plain.toString());
    }
    if (checker.ignoresColumnOrder()) {
      Collections.sort(cells);
    }
    return cells;
  }
}
