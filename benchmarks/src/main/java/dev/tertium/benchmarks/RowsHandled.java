package dev.tertium.benchmarks;

import dev.tertium.relation.Relation;
import dev.tertium.rules.Optimizer;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.calculus.reference.Environment;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.internal.calculus.reference.Observer;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.function.Supplier;

/**
 * The rows that the reference semantics handles, before and after optimising: those of every
 * product that a FROM clause or an outer join forms, each time it is formed.
 */
final class RowsHandled {
  private static final String SHOP =
      """
      CREATE TABLE customers (id INT PRIMARY KEY, city INT NOT NULL);
      CREATE TABLE products (id INT PRIMARY KEY, price INT NOT NULL);
      CREATE TABLE orders (
        id INT PRIMARY KEY,
        customer INT NOT NULL REFERENCES customers,
        product INT NOT NULL REFERENCES products,
        amount INT);
      CREATE VIEW numbers AS
        WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 199) SELECT i FROM n;
      INSERT INTO customers SELECT i, i % 10 FROM numbers WHERE i < 50;
      INSERT INTO products SELECT i, i * 7 % 100 FROM numbers WHERE i < 30;
      INSERT INTO orders SELECT i, i * 13 % 47, i * 11 % 29, NULLIF(i % 9, 0) FROM numbers;
      """;

  private static final Map<String, String> QUERIES =
      LinkedHashMap.of(
          "filters above a join",
          "SELECT o.id, c.city FROM orders o, customers c"
              + " WHERE o.customer = c.id AND c.city = 3 AND o.amount > 6",
          "three tables, the unrelated first",
          "SELECT c.city, p.price, o.amount FROM customers c, products p, orders o"
              + " WHERE o.customer = c.id AND o.product = p.id",
          "a join along a foreign key",
          "SELECT o.amount FROM orders o JOIN customers c ON o.customer = c.id",
          "an outer join that is not read",
          "SELECT o.amount FROM orders o LEFT JOIN products p ON o.product = p.id AND p.price > 50",
          "an outer join under a filter",
          "SELECT c.city, o.id FROM customers c LEFT JOIN orders o ON o.customer = c.id"
              + " WHERE o.amount = 8",
          "IN with a subquery",
          "SELECT id FROM customers WHERE id IN (SELECT customer FROM orders WHERE amount = 8)",
          "a correlated COUNT",
          "SELECT c.id, (SELECT COUNT(*) FROM orders o WHERE o.customer = c.id) FROM customers c",
          "a filter above a UNION ALL",
          "SELECT * FROM (SELECT id FROM orders UNION ALL SELECT id FROM products) t WHERE id = 7",
          "nested subqueries and constants",
          "SELECT n FROM (SELECT id + 0 AS n FROM (SELECT DISTINCT * FROM orders) a WHERE 1 < 2) b");

  private RowsHandled() {}

  private static final class Counter implements Observer<Truth, BigInteger> {
    private long rows;

    /** The sizes of the tables within the one being evaluated, which an outer join multiplies. */
    private Vector<Long> operands = Vector.empty();

    @Override
    public Relation<BigInteger> stage(Stage stage, Relation<BigInteger> relation) {
      rows += stage == Stage.PRODUCT ? relation.card().longValueExact() : 0;
      return relation;
    }

    @Override
    public Relation<BigInteger> table(
        Binding table, Environment<BigInteger> environment, Supplier<Relation<BigInteger>> step) {
      Vector<Long> siblings = operands;
      operands = Vector.empty();
      Relation<BigInteger> result = step.get();
      rows += table.table() instanceof Table.OuterJoin ? operands.get(0) * operands.get(1) : 0;
      operands = siblings.append(result.card().longValueExact());
      return result;
    }
  }

  static void run(Bench bench) {
    Session.Progress loaded = Session.of(Dialect.POSTGRES).run(Source.of(SHOP), result -> {});
    loaded
        .failure()
        .forEach(
            failure -> {
              throw new IllegalStateException(failure.render());
            });
    Database shop = loaded.session().database();
    bench.table(
        Vector.of("query", "rows before", "rows after"),
        QUERIES.toVector().map(query -> row(query._1, query._2, shop)));
  }

  private static Vector<?> row(String title, String sql, Database shop) {
    Query input = Sql.of(Dialect.POSTGRES).query(shop.schema(), Source.of(sql)).get();
    Query output = Optimizer.standard().optimizeQuery(shop.schema(), input);
    Interpretation<Truth, BigInteger> reference = Interpretation.ofBags(Sem3.INSTANCE, shop);
    Counter before = new Counter();
    Counter after = new Counter();
    if (!reference
        .observedBy(before)
        .query(input)
        .equals(reference.observedBy(after).query(output))) {
      throw new IllegalStateException("optimising has changed the result of " + sql);
    }
    return Vector.of(title, before.rows, after.rows);
  }
}
