package dev.tertium.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/** The share of the corpus's portable pairs whose schema and both queries parse and bind. */
final class BindingShare {
  private static final int CAUSES_SHOWN = 12;

  private BindingShare() {}

  static void run(Bench bench) throws IOException {
    Seq<Seq<?>> rows = Vector.empty();
    Seq<String> causes = Vector.empty();
    for (Path file : Bench.files(bench.corpus(), ".jsonl")) {
      Seq<JsonNode> pairs = Bench.pairs(file).filter(pair -> pair.path("portable").asBoolean(true));
      Seq<String> refused = pairs.flatMap(BindingShare::refusal).map(Diagnostic::message);
      int bound = pairs.size() - refused.size();
      if (!pairs.isEmpty()) {
        rows =
            rows.append(
                Vector.of(file.getFileName(), pairs.size(), bound, 100.0 * bound / pairs.size()));
      }
      causes = causes.appendAll(refused);
    }
    bench.table(Vector.of("file", "portable pairs", "bound", "%"), rows);
    causes
        .groupBy(cause -> cause)
        .toVector()
        .sortBy(cause -> -cause._2.size())
        .take(CAUSES_SHOWN)
        .forEach(cause -> bench.say("%4d  %s", cause._2.size(), cause._1));
  }

  private static Option<Diagnostic> refusal(JsonNode pair) {
    Sql sql = Sql.of(Dialect.named(pair.path("dialect").asText("postgres")).get());
    Function<String, Source> field = name -> Source.of(pair.path(name).asText());
    return sql.schema(field.apply("schema"))
        .flatMap(
            schema ->
                sql.statement(schema, field.apply("left"))
                    .flatMap(left -> sql.statement(schema, field.apply("right"))))
        .swap()
        .toOption();
  }
}
