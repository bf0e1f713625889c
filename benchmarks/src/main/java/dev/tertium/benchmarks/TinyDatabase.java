package dev.tertium.benchmarks;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eclipse.collections.api.factory.Lists;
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
import org.openjdk.jmh.runner.RunnerException;

/**
 * What a search for a counterexample does all day: load a database of four rows, and evaluate a
 * prepared query on it. A peer inserts with prepared statements, and rolls back to empty its
 * tables.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 200, time = 10, timeUnit = TimeUnit.MILLISECONDS)
public class TinyDatabase {
  private static final String SCHEMA =
      "CREATE TABLE r (a INTEGER, b INTEGER); CREATE TABLE s (a INTEGER, b INTEGER)";
  private static final String QUERY = "SELECT r.a, s.b FROM r JOIN s ON r.b = s.a WHERE s.b > 0";

  static void run(Bench bench) throws RunnerException {
    Map<String, Double> nanos =
        Vector.ofAll(Bench.jmh(TinyDatabase.class)).toMap(Bench::engine, Bench::best);
    double ours = nanos.get(Bench.OURS).get();
    bench.say("the best of 200 JMH iterations of 10 ms");
    bench.table(
        Vector.of("engine", "nanoseconds", "times Tertium's"),
        Bench.ENGINES.map(
            name -> Vector.of(name, nanos.get(name).get(), nanos.get(name).get() / ours)));
  }

  /** The query, prepared by Tertium. */
  @State(Scope.Thread)
  public static class Ours {
    private final Sql sql = Sql.of(Dialect.POSTGRES);
    private final Schema schema = sql.schema(Source.of(SCHEMA)).get();
    private final PreparedQuery query =
        PreparedQuery.of(sql.query(schema, Source.of(QUERY)).get(), Logic.THREE_VALUED);
    private int round;

    /** JMH makes one for each thread. */
    public Ours() {}
  }

  /** The query and the insertions, prepared by a peer. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls `open`.
  public static class Theirs {
    @Param({"H2", "SQLITE"})
    String peer;

    private Connection connection;
    private PreparedStatement intoR;
    private PreparedStatement intoS;
    private PreparedStatement query;
    private int round;

    /** JMH makes one for each thread. */
    public Theirs() {}

    @Setup
    public void open() throws SQLException {
      connection = Peer.valueOf(peer).connect(SCHEMA);
      connection.setAutoCommit(false);
      intoR = connection.prepareStatement("INSERT INTO r VALUES (?, ?), (?, ?)");
      intoS = connection.prepareStatement("INSERT INTO s VALUES (?, ?), (?, ?)");
      query = connection.prepareStatement(QUERY);
    }

    @TearDown
    public void close() throws SQLException {
      connection.close();
    }
  }

  /** JMH makes one for each benchmark. */
  public TinyDatabase() {}

  @Benchmark
  public ImmutableList<Tuple> tertium(Ours state) {
    int n = state.round++;
    Database database =
        Database.empty(state.schema)
            .with("r", Lists.immutable.of(row(n, 1), row(2, 2)))
            .with("s", Lists.immutable.of(row(1, 5), row(3, n)));
    return state.query.run(database).get();
  }

  @Benchmark
  public List<Tuple> peer(Theirs state) throws SQLException {
    int n = state.round++;
    insert(state.intoR, n, 1, 2, 2);
    insert(state.intoS, 1, 5, 3, n);
    List<Tuple> rows = Peer.rows(state.query.executeQuery());
    state.connection.rollback();
    return rows;
  }

  private static Tuple row(long a, long b) {
    return Tuple.of(Value.of(a), Value.of(b));
  }

  private static void insert(PreparedStatement statement, int... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setInt(i + 1, values[i]);
    }
    statement.executeUpdate();
  }
}
