package dev.tertium.equivalence;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Problems;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Function;

/** A case of a file such as {@code refuter-cases.txt}. */
public record Case(String name, Map<String, String> fields) {
  public static Seq<Case> all(String name) throws IOException {
    try (InputStream file = Case.class.getResourceAsStream(name)) {
      Seq<Case> cases = Vector.empty();
      Map<String, String> fields = HashMap.empty();
      for (String line : new String(file.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        String[] parts = line.split(" +", 2);
        fields = parts.length == 2 ? fields.put(parts[0], parts[1]) : fields;
        if (parts[0].equals("expect")) {
          cases = cases.append(new Case(fields.get("==").get(), fields));
          fields = fields.remove("with").remove("exact");
        }
      }
      return cases;
    }
  }

  public String get(String field) {
    return fields.getOrElse(field, "");
  }

  public Dialect dialect() {
    return Vector.of(get("with").split(" ", -1))
        .flatMap(Dialect::named)
        .getOrElse(Dialect.POSTGRES);
  }

  public Logic logic() {
    return get("with").contains("2vl") ? Logic.TWO_VALUED : Logic.THREE_VALUED;
  }

  public RowOrder order() {
    return get("with").contains("ordered") ? RowOrder.SIGNIFICANT : RowOrder.IGNORED;
  }

  CompareAs compare() {
    return order() == RowOrder.SIGNIFICANT
        ? CompareAs.LIST
        : get("with").contains("set") ? CompareAs.SET : CompareAs.BAG;
  }

  /** The two statements, bound. */
  public Problem problem() {
    Sql sql = Sql.of(dialect());
    Function<Diagnostic, RuntimeException> failure =
        diagnostic -> new IllegalStateException(name + ": " + diagnostic);
    Schema schema =
        sql.completed(
            sql.schema(Source.of(get("schema"))).getOrElseThrow(failure),
            Vector.of("left", "right").map(side -> Source.of(get(side))));
    Seq<Statement> sides =
        Vector.of("left", "right")
            .map(side -> sql.statement(schema, Source.of(get(side))).getOrElseThrow(failure));
    return new Problems(dialect(), logic(), compare())
        .of(schema, sides.head(), sides.last())
        .getOrElseThrow(failure)
        .head();
  }

  /** A case that must be refuted has time to spare; the others use all that they are given. */
  Verdict check() {
    return check(
        Duration.ofSeconds(get("expect").startsWith("different") ? 60 : 2), Checker.standard());
  }

  Verdict check(Duration timeout, Checker checker) {
    return (get("with").contains("any-column-order") ? checker.inAnyColumnOrder() : checker)
        .withDialect(dialect())
        .withLogic(logic())
        .comparingAs(compare())
        .withTimeout(timeout)
        .check(get("schema"), get("left"), get("right"));
  }
}
