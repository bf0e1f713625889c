package dev.tertium.sql;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generator;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.util.function.BiFunction;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Properties with a fixed seed, whose tries {@code tertium.scale} multiplies, and which fail if the
 * cases that make them worth checking stop occurring.
 */
@AddLifecycleHook(
    value = SeededProperties.Hook.class,
    propagateTo = PropagationMode.ALL_DESCENDANTS)
public abstract class SeededProperties {
  /** How many times more cases than usual are wanted. */
  public static final int SCALE = Integer.getInteger("tertium.scale", 1);

  /** Queries with one result under each logic. */
  protected static final Generators DETERMINATE = Generators.wholeLanguage().determinate();

  private Map<String, Share> shares = HashMap.empty();

  private record Share(int percentWanted, int hits, int tries) {}

  /** Counts a case that must make up some percentage of the tries. */
  protected final void cover(int percent, String label, boolean occurs) {
    Share before = shares.getOrElse(label, new Share(percent, 0, 0));
    shares =
        shares.put(label, new Share(percent, before.hits + (occurs ? 1 : 0), before.tries + 1));
  }

  /** The result of a query that raises no error, with each row as often as it occurs, sorted. */
  protected static Seq<Tuple> bag(Query query, Database database, Logic logic) {
    return Interpretation.ofBags(logic.sem(), database).sequence(query).sorted();
  }

  /** Closed queries that leave no choice open and raise no error, each with a database. */
  @Provide
  protected final Arbitrary<Sample> samples() {
    return DETERMINATE.samples().arbitrary();
  }

  /** The same in the paper's fragment. */
  @Provide
  protected final Arbitrary<Sample> paperSamples() {
    return Generators.paperFragment().samples().arbitrary();
  }

  /** Nodes in the context of all tables of a schema, each with an environment and a database. */
  protected static <N> Arbitrary<Open<N>> open(
      BiFunction<Schema, Seq<Binding>, Generator<N>> nodes) {
    return DETERMINATE.schemas().flatMap(schema -> open(schema, nodes)).arbitrary();
  }

  private static <N> Generator<Open<N>> open(
      Schema schema, BiFunction<Schema, Seq<Binding>, Generator<N>> nodes) {
    Seq<Binding> context = schema.tables().map(TableDefinition::binding);
    return nodes
        .apply(schema, context)
        .flatMap(
            node ->
                DETERMINATE
                    .environments(context)
                    .flatMap(
                        rows ->
                            DETERMINATE
                                .databases(schema)
                                .map(database -> new Open<>(node, context, rows, database))));
  }

  /**
   * A node with free attributes, and all that is needed to evaluate it.
   *
   * @param <N> its family
   */
  public record Open<N>(N node, Seq<Binding> context, Seq<Tuple> rows, Database database) {
    /** The truth of a condition here. */
    public <B> B truth(Condition condition, Sem<B> sem) {
      return Semantics.ofBags(sem).evaluate(condition, rows, database).get();
    }
  }

  /** Sets the seed and the tries, and afterwards checks the coverage. */
  public static final class Hook implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      context.attributes().setSeed("3");
      context.attributes().setTries(SCALE * context.attributes().tries().orElse(300));
      PropertyExecutionResult result = property.execute();
      Map<String, Share> rare =
          ((SeededProperties) context.testInstance())
              .shares.filterValues(
                  share -> 100L * share.hits < (long) share.percentWanted * share.tries);
      return rare.isEmpty() || result.status() != PropertyExecutionResult.Status.SUCCESSFUL
          ? result
          : result.mapToFailed("too rare: " + rare);
    }
  }
}
