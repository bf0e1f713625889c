package dev.tertium.benchmarks;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.internal.slt.Engine;
import dev.tertium.sql.internal.slt.SessionEngine;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/**
 * Random expressions that mix all types, evaluated by the {@code sqlite} dialect and by SQLite.
 * They agree if each value is the same and has the same type.
 */
final class SqliteAgreement {
  private static final int CASES = 50_000;
  private static final int SHOWN = 15;
  private static final String SCRIPT =
      """
      CREATE TABLE t (k INTEGER, i INTEGER, r REAL, s TEXT, n NUMERIC, b, d TEXT);
      INSERT INTO t VALUES (1, 1, 1, '1', '1.0', '1', '2020-01-31'), (2, '-7', 2.5, 'Été', 2.5, 2, '2021-12-31 23:59:30'),
        (3, NULL, NULL, NULL, NULL, NULL, NULL), (4, 0, '-0.5', 12.5, 'x', 1.0, 'soon'), (5, 3.0, 10, ' 3x', 10, 'a', '2024-02-29')""";
  private static final List<String> LEAVES =
      words("i;r;s;n;b;i;r;s;n;b;NULL;0;1;2;-3;1.0;2.5;-0.5;'';'1';'2.5';'a';'É%';'1e1';'_';TRUE");

  /** Each {@code ?} is an operand. */
  private static final List<String> FORMS =
      words(
          """
          ? + ?;? - ?;? * ?;? / ?;? % ?;- ?;? || ?;? & ?;? | ?;? << 2;? >> ?;
          ? = ?;? < ?;? >= ?;? <> ?;? IS ?;? IS NOT ?;? IS NULL;? IS TRUE;? BETWEEN ? AND ?;? LIKE ?;
          ? AND ?;? OR ?;NOT ?;CASE WHEN ? THEN ? ELSE ? END;CASE ? WHEN ? THEN ? END;? IN (?, ?);
          CAST(? AS INTEGER);CAST(? AS REAL);CAST(? AS TEXT);CAST(? AS NUMERIC);
          coalesce(?, ?);nullif(?, ?);iif(?, ?, ?);max(?, ?);min(?, ?);typeof(?);abs(?);round(?);round(?, 1);
          length(?);upper(?);lower(?);substr(?, ?);substr(?, ?, ?);instr(?, ?);trim(?);replace(?, ?, ?);unicode(?);
          date(d, '+1 month');datetime(d, 'start of month', '-90 minutes');strftime('%j %w %W %s', d);julianday(d);
          ? IN (SELECT i FROM t);? IN (SELECT s FROM t);(SELECT s FROM t u WHERE u.k > t.k ORDER BY k);
          (SELECT sum(?) FROM t);(SELECT avg(?) FROM t);(SELECT total(?) FROM t);(SELECT count(DISTINCT ?) FROM t)""");

  private SqliteAgreement() {}

  static void run(Bench bench) throws SQLException {
    Engine ours = new SessionEngine(SltPasses.TIMEOUT);
    ours.execute(SCRIPT).get();
    SplittableRandom random = new SplittableRandom(1);
    int cases = CASES / bench.stride(10);
    List<String> differences = new ArrayList<>();
    try (Connection sqlite = Peer.SQLITE.connect(SCRIPT)) {
      for (int i = 0; i < cases; i++) {
        String expression = expression(random, 1 + random.nextInt(2));
        String query = "SELECT " + expression + " FROM t ORDER BY k";
        String expected = shown(Peer.execute(sqlite, query));
        String actual = shown(ours.execute(query));
        if (!expected.equals(actual)) {
          differences.add(expression + "\n  SQLite:  " + expected + "\n  Tertium: " + actual);
        }
      }
    }
    bench.say("%d of %d expressions agree on all five rows", cases - differences.size(), cases);
    differences.stream()
        .distinct()
        .sorted(Comparator.comparing(text -> text.indexOf('\n')))
        .limit(bench.extent() == Bench.Extent.FULL ? 10 * SHOWN : SHOWN)
        .forEach(text -> bench.say("%s", text));
  }

  private static String expression(SplittableRandom random, int depth) {
    if (depth == 0) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    String form = FORMS.get(random.nextInt(FORMS.size()));
    return Pattern.compile("\\?")
        .matcher(form)
        .replaceAll(hole -> "(" + expression(random, random.nextInt(depth)) + ")");
  }

  /** Floats are compared to twelve digits, since versions of SQLite sum them differently. */
  private static String shown(Either<Diagnostic, ? extends Iterable<Tuple>> result) {
    return result.fold(
        Diagnostic::message,
        rows ->
            Vector.ofAll(rows)
                .map(row -> Value.at(row, 0))
                .map(
                    value ->
                        value instanceof Value.Real real
                            ? String.format(Locale.ROOT, "%.12g", real.value() + 0.0)
                            : value instanceof Value.Text ? "'" + value + "'" : value.toString())
                .mkString(", "));
  }

  private static List<String> words(String text) {
    return Vector.of(text.split(";", -1)).map(String::strip).toJavaList();
  }
}
