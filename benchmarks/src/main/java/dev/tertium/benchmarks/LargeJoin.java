package dev.tertium.benchmarks;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.eclipse.collections.api.list.ImmutableList;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Joins orders, in random order, to a tenth as many customers, and sums them up by a hundred
 * regions. The tables are loaded beforehand, and the peers have an index on the customers' key.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+UseSerialGC"})
public class LargeJoin {
  private static final String SMALL = "100000";
  private static final String LARGE = "1000000";
  private static final int REGIONS = 100;
  private static final String SCHEMA =
      "CREATE TABLE customers (id INTEGER PRIMARY KEY, region INTEGER);"
          + "CREATE TABLE orders (id INTEGER, customer INTEGER, amount INTEGER)";
  private static final String QUERY =
      "SELECT c.region, COUNT(*), SUM(o.amount) FROM orders o JOIN customers c ON o.customer = c.id"
          + " GROUP BY c.region";

  static void run(Bench bench) throws RunnerException {
    Seq<RunResult> results = Vector.ofAll(Bench.jmh(LargeJoin.class));
    bench.say("milliseconds, the best of JMH's single shots");
    bench.table(
        Vector.of("engine", SMALL + " orders", LARGE + " orders", "growth"),
        Bench.ENGINES.map(
            engine -> {
              Map<String, Double> millis =
                  results
                      .filter(result -> Bench.engine(result).equals(engine))
                      .toMap(result -> result.getParams().getParam("orders"), Bench::best);
              double small = millis.get(SMALL).get();
              double large = millis.get(LARGE).get();
              return Vector.of(engine, small, large, large / small);
            }));
  }

  /** The tables. */
  @State(Scope.Benchmark)
  public static class Size {
    @Param({SMALL, LARGE})
    int orders;

    /** JMH makes one for each size. */
    public Size() {}

    private Iterable<Tuple> rows(String table) {
      SplittableRandom random = new SplittableRandom(1);
      int customers = orders / 10;
      return table.equals("customers")
          ? io.vavr.collection.Iterator.range(0, customers)
              .map(id -> row(id, random.nextInt(REGIONS)))
          : io.vavr.collection.Iterator.range(0, orders)
              .map(id -> row(id, random.nextInt(customers), random.nextInt(1000)));
    }

    private static Tuple row(int... values) {
      return Tuple.tabulate(values.length, i -> Value.of(values[i]));
    }
  }

  /** The tables in Tertium. */
  @State(Scope.Benchmark)
  public static class Ours {
    private final Sql sql = Sql.of(Dialect.POSTGRES);
    private final Schema schema = sql.schema(Source.of(SCHEMA)).get();
    private final PreparedQuery query =
        PreparedQuery.of(sql.query(schema, Source.of(QUERY)).get(), Logic.THREE_VALUED);
    private Database database = Database.empty(schema);

    /** JMH makes one for each size. */
    public Ours() {}

    @Setup
    public void load(Size size) {
      for (TableDefinition table : schema.tables()) {
        database = database.with(table.name(), size.rows(table.name()));
      }
    }
  }

  /** The tables in a peer. */
  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls `load`.
  public static class Theirs {
    @Param({"H2", "SQLITE"})
    String peer;

    private Connection connection;
    private PreparedStatement query;

    /** JMH makes one for each size and peer. */
    public Theirs() {}

    @Setup
    public void load(Size size) throws SQLException {
      connection = Peer.valueOf(peer).connect(SCHEMA);
      connection.setAutoCommit(false);
      insert("INSERT INTO customers VALUES (?, ?)", size.rows("customers"));
      insert("INSERT INTO orders VALUES (?, ?, ?)", size.rows("orders"));
      query = connection.prepareStatement(QUERY);
    }

    private void insert(String sql, Iterable<Tuple> rows) throws SQLException {
      try (PreparedStatement statement = connection.prepareStatement(sql)) {
        for (Tuple row : rows) {
          for (int i = 0; i < row.arity(); i++) {
            statement.setLong(i + 1, ((Value.Int) row.get(i)).value());
          }
          statement.executeUpdate();
        }
      }
      connection.commit();
    }

    @TearDown
    public void close() throws SQLException {
      connection.close();
    }
  }

  /** JMH makes one for each benchmark. */
  public LargeJoin() {}

  /**
   * With fewer shots the small size would run on code that is not yet compiled, and hide growth.
   */
  @Benchmark
  @Warmup(iterations = 50)
  @Measurement(iterations = 50)
  public ImmutableList<Tuple> tertium(Ours state) {
    return state.query.run(state.database).get();
  }

  @Benchmark
  @Warmup(iterations = 1)
  @Measurement(iterations = 3)
  public List<Tuple> peer(Theirs state) throws SQLException {
    return Peer.rows(state.query.executeQuery());
  }
}
