package dev.tertium.coq.internal.claim;

import dev.tertium.coq.internal.gallina.OutsideLibrary;
import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Problems;
import dev.tertium.equivalence.internal.problem.StatementPair;
import dev.tertium.rules.Certificate;
import dev.tertium.rules.Outcome;
import dev.tertium.rules.Rule;
import dev.tertium.rules.Setting;
import dev.tertium.rules.internal.certificate.Document;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.RuleFile;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.verify.RuleQueries;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.bind.expression.Placeholders;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;

/**
 * The proposition that a verdict proves or refutes. Each method may find it outside the library.
 */
public final class Propositions {
  private static final String ONLY_BAGS = "the Coq library compares bags, not the order of rows";

  private Propositions() {}

  public static Proposition ofRule(Rule rule, Outcome outcome) {
    if (outcome instanceof Outcome.Tested) {
      throw new OutsideLibrary("the rule is neither proved nor refuted");
    }
    Equation equation =
        bound(RuleFile.read(Source.of(rule.text())).flatMap(it -> it.head().bind())).head();
    for (String part : beyondLibrary(equation)) {
      throw new OutsideLibrary("the Coq library has no " + part);
    }
    return new Proposition(
        Vector.of(rule.text().strip())
            .appendAll(
                outcome instanceof Outcome.Proved proof ? notes(proof.notes()) : Vector.empty()),
        new RuleQueries(equation, Setting.THREE_VALUED).schema(),
        Logic.THREE_VALUED,
        equation.sides(),
        Option.of(equation),
        outcome instanceof Outcome.Refuted refuted
            ? Option.of(refuted.counterexample().database())
            : Option.none());
  }

  private static Option<String> beyondLibrary(Equation rule) {
    if (!rule.kinds().isEmpty()) {
      return Option.of("variable for the kind of an operator");
    }
    return rule.symbols()
        .find(it -> !it.isScalar() && it.role() != Placeholders.Role.AGGREGATE)
        .map(it -> "variable such as " + it.label())
        .orElse(
            () ->
                rule.conditions()
                    .find(
                        it ->
                            it instanceof SideCondition.Determines
                                || it instanceof SideCondition.Implies
                                || it instanceof SideCondition.Combines
                                || it instanceof SideCondition.OnEmpty)
                    .map(it -> "way to say that " + it));
  }

  public static Proposition ofPair(
      Checker checker, Source schema, Source left, Source right, Verdict verdict) {
    Seq<String> source = quoted(checker.dialect(), left.text(), right.text());
    if (verdict instanceof Verdict.Different different) {
      return refuted(checker, source, different.counterexample());
    }
    if (!(verdict instanceof Verdict.Equivalent proof)) {
      throw new OutsideLibrary(
          "the verdict is " + verdict.name() + ", which is neither a proof nor a refutation");
    }
    Problems settings = new Problems(checker.dialect(), checker.logic(), checker.compareAs());
    Seq<Problem> problems =
        bound(
            StatementPair.read(checker.dialect(), schema, left, right, warning -> {})
                .flatMap(pair -> settings.of(pair.schema(), pair.left(), pair.right())));
    Problem problem = problems.head();
    if (problems.size() > 1) {
      throw new OutsideLibrary("the Coq library compares no changes of two different tables");
    }
    if (problem.ordered() && problem.queries().exists(Query.Sort.class::isInstance)) {
      throw new OutsideLibrary(ONLY_BAGS);
    }
    return new Proposition(
        source
            .appendAll(
                compared(
                    checker,
                    problem.left(),
                    problem.changes().headOption().map(it -> it.table().name())))
            .appendAll(notes(proof.notes())),
        problem.schema(),
        problem.logic(),
        Seq.narrow(problem.queries()),
        Option.none(),
        Option.none());
  }

  /**
   * The schema is the counterexample's, which lacks any key that a strict checker did not trust.
   */
  private static Proposition refuted(Checker checker, Seq<String> source, Counterexample example) {
    if (example.left().without(example.right()).isEmpty()
        && example.right().without(example.left()).isEmpty()) {
      throw new OutsideLibrary(ONLY_BAGS);
    }
    return new Proposition(
        source.appendAll(compared(checker, example.left().query(), example.changedTable())),
        example.database().schema(),
        checker.logic(),
        Vector.of(example.left().query(), example.right().query()),
        Option.none(),
        Option.of(example.database()));
  }

  /** What is compared, unless it is the results of two queries as bags in SQL's logic. */
  private static Seq<String> compared(Checker checker, Query left, Option<String> changedTable) {
    if (checker.ignoresColumnOrder() && left.arity() > 1 && changedTable.isEmpty()) {
      throw new OutsideLibrary("the Coq library compares columns by position only");
    }
    return changedTable
        .map(table -> "\nEach side is the rows that it leaves in " + table + ".")
        .orElse(
            Option.when(
                checker.compareAs() == CompareAs.SET, "\nThe results are compared as sets."))
        .toVector()
        .appendAll(
            Option.when(
                checker.logic() == Logic.TWO_VALUED,
                "\nThe logic is two-valued: what would be unknown is false."));
  }

  /**
   * The claim is about the certificate's SQL, which is bound again. Its steps only guide the proof.
   */
  public static Proposition ofCertificate(Certificate certificate) {
    Document document = bound(Document.read(Source.of(certificate.toJson())));
    Sql sql = Sql.of(document.dialect());
    Schema schema = bound(sql.schema(Source.of(document.schema())));
    Seq<String> texts =
        document.results().dropRight(1).prepend(document.input()).append(document.output());
    return new Proposition(
        quoted(document.dialect(), document.input(), document.output())
            .appendAll(notes(certificate.assumptions().map(Assumption::note))),
        schema,
        Logic.THREE_VALUED,
        texts.map(text -> bound(sql.query(schema, Source.of(text)))),
        Option.none(),
        Option.none());
  }

  private static Seq<String> quoted(Dialect dialect, String left, String right) {
    return Vector.of(
        "In the dialect " + dialect + ", the left side is",
        "",
        left.strip().indent(2),
        "and the right side is",
        "",
        right.strip().indent(2).stripTrailing());
  }

  private static Seq<String> notes(Seq<String> notes) {
    return notes.isEmpty()
        ? notes
        : notes.map(note -> "- " + note).prependAll(Vector.of("", "The verdict notes:"));
  }

  private static <T> T bound(Either<Diagnostic, T> result) {
    return result.getOrElseThrow(diagnostic -> new OutsideLibrary(diagnostic.toString()));
  }
}
