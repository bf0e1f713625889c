package dev.tertium.rules;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.rules.internal.certificate.Document;
import dev.tertium.rules.internal.certificate.WrittenForm;
import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.rules.internal.kernel.RewriteStep;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.RuleFile;
import dev.tertium.rules.internal.verify.RuleCheck;
import dev.tertium.rules.internal.verify.RuleQueries;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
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
    Source input = new Source("<input>", document.input());
    return sql.schema(new Source("<schema>", document.schema()))
        .map(
            declared ->
                new CertificateTexts(
                    document, new WrittenForm(document.dialect(), declared, input)))
        .flatMap(
            texts ->
                sql.query(texts.schema(), input)
                    .flatMap(
                        bound ->
                            texts
                                .coreIsInput(bound)
                                .fold(
                                    () ->
                                        rejected("the steps begin at another query than the input"),
                                    assumed -> steps(texts, assumed))));
  }

  /** Why steps by a rule cannot be trusted, if they cannot. */
  static Option<String> objection(Rule rule) {
    return rule.equations().iterator().flatMap(it -> objection(rule.name(), it)).headOption();
  }

  private static Option<String> objection(String name, Equation equation) {
    // The kernel refuses a step in a query that can tell equal values apart.
    RuleCheck check =
        new RuleCheck(
            new RuleQueries(equation, Setting.THREE_VALUED), Deadline.after(Duration.ofMinutes(1)));
    if (!check.isProvedByValue()) {
      return Option.of("the rule " + name + " is " + check.outcome().name() + ", not proved");
    }
    // A proof says nothing where a side fails, which a query between two steps might.
    return equation
        .sides()
        .flatMap(side -> Failures.in(side, Schema.EMPTY))
        .headOption()
        .map(
            error ->
                "the proof of "
                    + name
                    + " sets aside an error: "
                    + Assumption.noError(error).note());
  }

  private Either<Diagnostic, Certificate> steps(CertificateTexts texts, Seq<Assumption> ofCore) {
    Document document = texts.document();
    Query query = document.core();
    for (int i = 0; i < document.steps().size(); i++) {
      JsonNode json = document.steps().get(i);
      Either<String, Query> next = step(json, texts, query);
      if (next.isLeft()) {
        return rejected(
            "step %d (%s) is rejected: %s"
                .formatted(i + 1, json.path("rule").asText("?"), next.getLeft()));
      }
      query = next.get();
    }
    boolean stays =
        document.steps().isEmpty() && document.output().equals(Document.bare(document.input()));
    if (!stays && !texts.says(document.output(), query)) {
      return rejected(
          document.steps().isEmpty()
              ? "there is no step, but the output is not the input"
              : "the output is not the result of step " + document.steps().size() + ", the last");
    }
    Certificate certificate =
        new Certificate(
            document,
            Certificate.assumptionsOf(document.dialect(), texts.schema(), document.core(), query)
                .appendAll(ofCore)
                .distinct());
    for (String unused : document.rules().keySet().removeAll(certificate.steps())) {
      return rejected("no step uses the rule " + unused);
    }
    return Either.right(certificate);
  }

  private Either<String, Query> step(JsonNode json, CertificateTexts texts, Query query) {
    return Document.Entry.of(json)
        .flatMap(
            entry ->
                results(entry.step(), texts, query)
                    .map(
                        result ->
                            result.filterOrElse(
                                it -> texts.says(entry.result(), it),
                                it -> "it gives another query than its \"result\""))
                    .reduceLeft((first, next) -> first.isRight() || next.isLeft() ? first : next));
  }

  /** What a step gives, for each choice of its rule's kind variables. */
  private Seq<Either<String, Query>> results(
      RewriteStep step, CertificateTexts texts, Query query) {
    if (step.equals(RewriteStep.NARROW)) {
      return Vector.of(Either.right(Kernel.narrow(query)));
    }
    if (step.rule().equals(RewriteStep.EVALUATE)) {
      return Vector.of(Kernel.evaluate(step, texts.schema(), query));
    }
    return rule(step.rule(), texts.document())
        .fold(
            fault -> Vector.of(Either.left(fault)),
            rule -> rule.equations().map(it -> Kernel.take(step, it, texts.schema(), query)));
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

  private static Either<Diagnostic, Certificate> rejected(String message) {
    return Either.left(Diagnostic.of(Diagnostic.Kind.FAILED, message));
  }
}
