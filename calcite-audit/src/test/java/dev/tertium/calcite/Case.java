package dev.tertium.calcite;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.rules.CoreRules;

/**
 * A line of a data file: a query, after the names of some of CoreRules and a colon if it has any. A
 * line that starts with CREATE gives the schema of those after it.
 */
public record Case(Schema schema, Seq<RelOptRule> rules, String query) {
  public static Seq<Case> in(String resource) {
    String text = Try.of(() -> Files.readString(Path.of("src/test/resources", resource))).get();
    Schema schema = Schema.EMPTY;
    Seq<Case> cases = Vector.empty();
    for (String line : text.lines().filter(it -> !it.isBlank() && !it.startsWith("--")).toList()) {
      if (line.startsWith("CREATE")) {
        schema = Sql.of(Dialect.POSTGRES).schema(Source.of(line)).get();
      } else {
        String[] parts = (line.matches("[A-Z_ ]+: .*") ? line : ": " + line).split(": ", 2);
        cases =
            cases.append(
                new Case(
                    schema, Vector.of(parts[0].split(" ")).remove("").map(Case::rule), parts[1]));
      }
    }
    return cases;
  }

  static RelOptRule rule(String name) {
    return (RelOptRule) Try.of(() -> CoreRules.class.getField(name).get(null)).get();
  }
}
