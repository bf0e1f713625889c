package dev.tertium.rules;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.rules.internal.certificate.Document;
import dev.tertium.rules.internal.kernel.Congruence;
import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.rules.internal.kernel.RewriteStep;
import dev.tertium.rules.internal.language.RuleFile;
import dev.tertium.rules.internal.verify.RuleCheck;
import dev.tertium.rules.internal.verify.RuleQueries;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.bind.StatementBinder;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Checks certificates, without any of the search that made them. It proves each rule that is used,
 * and takes each step again in the kernel. It remembers the rules that it has proved, and may be
 * shared between threads.
 */
public final class Replay {
  private final java.util.Map<String, Either<String, Rule>> proved = new ConcurrentHashMap<>();

  private Replay() {}

  /** A checker that has proved no rule yet. */
  public static Replay create() {
    return new Replay();
  }

  /**
   * The certificate that a text holds, if it is valid. Otherwise the diagnostic is {@code INVALID}
   * for a text that is no certificate, and {@code FAILED}, naming the step, for one that is wrong.
   */
  public Either<Diagnostic, Certificate> check(Source certificate) {
    return DeepThreads.call(() -> Document.read(certificate).flatMap(this::check));
  }

  private Either<Diagnostic, Certificate> check(Document document) {
    Sql sql = Sql.of(document.dialect()).withOpaqueParts();
    return sql.schema(new Source("<schema>", document.schema()))
        .flatMap(
            schema ->
                sql.query(schema, new Source("<input>", document.input()))
                    .flatMap(
                        input ->
                            input.equals(document.core()) || isBoundInput(document, schema, input)
                                ? steps(document, schema)
                                : rejected("the steps begin at another query than the input")));
  }

  private static boolean isBoundInput(Document document, Schema schema, Query input) {
    Query core = document.core();
    return WellFormed.in(schema).check(core).isRight()
        && (says(document.input(), core, document, schema)
            || (Macros.in(core).isEmpty() && isBoundWithoutMacros(document, schema, input)));
  }

  /**
   * The first certificates of format 1 have no macros, do not say how a result is shown, and may
   * have other functions that are written alike, or round MySQL's quotients in other places.
   */
  private static boolean isBoundWithoutMacros(Document document, Schema schema, Query input) {
    Query core = document.core();
    Dialect dialect = document.dialect();
    Query plain =
        Macros.expand(
            StatementBinder.asCarried(Profile.of(dialect), schema, document.input())
                .getOrElse(input));
    return plain.equals(Macros.expand(core))
        || says(SqlPrinter.of(dialect).query(schema, plain), core, document, schema)
        || ((dialect == Dialect.MYSQL || !Macros.in(input).isEmpty())
            && isProved(dialect, schema, plain, core));
  }

  private static boolean isProved(Dialect dialect, Schema schema, Query input, Query core) {
    return Checker.standard()
            .withDialect(dialect)
            .withRowOrder(core instanceof Query.Sort ? RowOrder.SIGNIFICANT : RowOrder.IGNORED)
            .check(schema, input, core)
        instanceof Verdict.Equivalent;
  }

  /** Why steps by a rule cannot be trusted, if they cannot. */
  static Option<String> objection(Rule rule) {
    // The kernel refuses a step in a query that can tell equal values apart.
    RuleCheck check =
        new RuleCheck(
            new RuleQueries(rule.equation(), Setting.THREE_VALUED),
            Deadline.after(Duration.ofMinutes(1)));
    if (!check.isProvedByValue()) {
      return Option.of(
          "the rule " + rule.name() + " is " + check.outcome().name() + ", not proved");
    }
    // A proof says nothing where a side fails, which a query between two steps might.
    return rule.equation()
        .sides()
        .flatMap(side -> Failures.in(side, Schema.EMPTY))
        .headOption()
        .map(
            error ->
                "the proof of "
                    + rule.name()
                    + " sets aside an error: "
                    + Assumption.noError(error).note());
  }

  private Either<Diagnostic, Certificate> steps(Document document, Schema schema) {
    Query query = document.core();
    for (int i = 0; i < document.steps().size(); i++) {
      JsonNode json = document.steps().get(i);
      Either<String, Query> next = step(json, document, schema, query);
      if (next.isLeft()) {
        return rejected(
            "step %d (%s) is rejected: %s"
                .formatted(i + 1, json.path("rule").asText("?"), next.getLeft()));
      }
      query = next.get();
    }
    boolean stays =
        document.steps().isEmpty() && document.output().equals(Document.bare(document.input()));
    if (!stays && !says(document.output(), query, document, schema)) {
      return rejected(
          document.steps().isEmpty()
              ? "there is no step, but the output is not the input"
              : "the output is not the result of step " + document.steps().size() + ", the last");
    }
    Certificate certificate =
        new Certificate(
            document,
            Certificate.assumptionsOf(document.dialect(), schema, document.core(), query));
    for (String unused : document.rules().keySet().removeAll(certificate.steps())) {
      return rejected("no step uses the rule " + unused);
    }
    return Either.right(certificate);
  }

  private Either<String, Query> step(JsonNode json, Document document, Schema schema, Query query) {
    return Document.Entry.of(json)
        .flatMap(
            entry -> {
              RewriteStep step = entry.step();
              Either<String, Query> result =
                  step.rule().equals(RewriteStep.EVALUATE)
                      ? Kernel.evaluate(step, schema, query)
                      : rule(step.rule(), document)
                          .flatMap(rule -> Kernel.take(step, rule.equation(), schema, query));
              return result.filterOrElse(
                  it -> says(entry.result(), it, document, schema),
                  it -> "it gives another query than its \"result\"");
            });
  }

  private Either<String, Rule> rule(String name, Document document) {
    return document
        .rules()
        .get(name)
        .toEither("the certificate has no such rule")
        .flatMap(text -> proved.computeIfAbsent(text, Replay::prove))
        .filterOrElse(
            rule -> rule.name().equals(name),
            rule -> "the text of the rule is that of " + rule.name());
  }

  private static Either<String, Rule> prove(String text) {
    return RuleFile.read(new Source("<rule>", text))
        .mapLeft(Diagnostic::toString)
        .filterOrElse(rules -> rules.size() == 1, rules -> "the text holds several rules")
        .map(rules -> new Rule(rules.head()))
        .flatMap(
            rule ->
                rule.fault()
                    .map(Diagnostic::toString)
                    .orElse(() -> objection(rule))
                    .toEither(rule)
                    .swap());
  }

  /** Whether some SQL is that of a query, in whatever layout. */
  private static boolean says(String text, Query query, Document document, Schema schema) {
    String printed = SqlPrinter.of(document.dialect()).query(schema, query);
    if (text.equals(printed)) {
      return true;
    }
    return Either.traverseRight(
            Vector.of(text, printed),
            sql ->
                Sql.of(document.dialect())
                    .withOpaqueParts()
                    .query(schema, Source.of(sql))
                    // Format 1 began without macros, so only their meaning can be compared.
                    .map(read -> Macros.in(query).isEmpty() ? Macros.expand(read) : read))
        .exists(
            both ->
                both.head().names().equals(both.last().names())
                    && (both.head() instanceof Query.Sort == both.last() instanceof Query.Sort)
                    && Congruence.holds(both.head(), both.last()));
  }

  private static Either<Diagnostic, Certificate> rejected(String message) {
    return Either.left(Diagnostic.of(Diagnostic.Kind.FAILED, message));
  }
}
