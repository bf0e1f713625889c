package dev.tertium.workbench;

import dev.tertium.workbench.console.Console;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Runs some typical commands, so that the launcher learns which classes are worth sharing between
 * runs. Nothing of their answers is kept.
 */
final class ClassListRun {
  private static final String SCHEMA =
      """
      CREATE TABLE p (id INT PRIMARY KEY, name VARCHAR(9) NOT NULL UNIQUE, born DATE, ok BOOLEAN);
      CREATE TABLE c (id INT, p INT REFERENCES p, cost DECIMAL(6, 2) CHECK (cost > 0), note TEXT);
      """;
  private static final String ROWS =
      "INSERT INTO p VALUES (1, 'a', '2020-01-31', TRUE); INSERT INTO c VALUES (1, NULL, 2.5, 'b')";

  /** Each is compared with the next. */
  private static final Seq<String> QUERIES =
      Vector.of(
          "SELECT id FROM p WHERE id NOT IN (SELECT p FROM c)",
          "SELECT id FROM p WHERE NOT EXISTS (SELECT * FROM c WHERE c.p = p.id)",
          "SELECT p.id FROM p LEFT JOIN c ON c.p = p.id WHERE c.p IS NULL",
          "SELECT COUNT(*) FROM p JOIN c USING (id) GROUP BY name HAVING SUM(cost) > AVG(cost) + 1",
          "SELECT DISTINCT CASE WHEN name LIKE 'a%' OR born < '2020-01-01' THEN id * 2 END FROM p",
          "WITH w AS (SELECT * FROM c) SELECT MAX(id) FROM w UNION SELECT COALESCE(p, 0) FROM w",
          "SELECT id FROM c WHERE id BETWEEN 1 AND 5 AND note IN ('a', 'b') ORDER BY cost LIMIT 2",
          "SELECT RANK() OVER (PARTITION BY p ORDER BY id) FROM c EXCEPT SELECT (SELECT MIN(id) FROM p)",
          "SELECT x.id FROM (SELECT id FROM p WHERE ok) x, c WHERE x.id >= ALL (SELECT id FROM c)");

  private ClassListRun() {}

  public static void main(String[] none) {
    Console console = Console.system();
    commands().forEach(command -> Tertium.run(console, command.toJavaArray(String[]::new)));
  }

  static Seq<Seq<String>> commands() {
    Seq<Seq<String>> checks =
        QUERIES.zipWith(
            QUERIES.tail(), (left, right) -> Vector.of("check", "--schema", SCHEMA, left, right));
    return checks.appendAll(
        Vector.of(
            checks.head().appendAll(Vector.of("--dialect", "mysql", "--format", "json")),
            Vector.of("check", "SELECT a FROM t WHERE b = ?", "SELECT a FROM t"),
            Vector.of("run", SCHEMA, ROWS).appendAll(QUERIES),
            Vector.of("explain", SCHEMA, ROWS, QUERIES.head()),
            Vector.of("translate", "--to", "2vl", "--schema", SCHEMA, QUERIES.head()),
            Vector.of("optimize", "--schema", SCHEMA, QUERIES.get(2)),
            Vector.of("--help"),
            Vector.of("--version")));
  }
}
