package dev.tertium.coq.internal.claim;

import dev.tertium.coq.internal.gallina.ClaimVariables;
import dev.tertium.coq.internal.gallina.CoqTokens;
import dev.tertium.coq.internal.gallina.FunctionVariable;
import dev.tertium.coq.internal.gallina.Gallina;
import dev.tertium.coq.internal.gallina.Translator;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;

/** The text of a Coq file: a claim, and then the proofs, which the claim does not depend on. */
public final class ClaimText {
  /** How many theorems of a file have their assumptions printed. */
  public static final int THEOREMS = 2;

  private final Proposition proposition;
  private final ClaimVariables variables = new ClaimVariables();
  private final Seq<Gallina> chain;
  private final Hypotheses hypotheses;

  private ClaimText(Proposition proposition) {
    this.proposition = proposition;
    for (Equation rule : proposition.rule()) {
      rule.tables().forEach(table -> variables.table(table.name()));
      rule.symbols().forEach(symbol -> variables.function(FunctionVariable.of(symbol)));
    }
    Translator translator = Translator.of(variables, proposition.logic());
    this.chain =
        proposition
            .chain()
            .toVector()
            .map(
                side ->
                    side instanceof Query query
                        ? translator.query(query)
                        : translator.term((Term) side));
    this.hypotheses = new Hypotheses(proposition, variables);
  }

  /** The file, unless the proposition is outside the library. */
  public static String of(Proposition proposition) {
    ClaimText text = new ClaimText(proposition);
    return text.statement().appendAll(text.proofs()).mkString("", "\n\n", "\n");
  }

  private Seq<String> statement() {
    return Vector.of(
        "From Tertium Require Import Semantics.",
        CoqTokens.comment(proposition.source().appendAll(abstractions())),
        definition("hypotheses", "Prop", hypotheses.text()),
        side("left_side", chain.head()),
        side("right_side", chain.last()),
        "Definition claim : Prop :=%s\n  %s ->\n  %s."
            .formatted(quantified("forall"), applied("hypotheses"), equality()));
  }

  private Seq<String> abstractions() {
    Seq<String> functions =
        variables
            .functions()
            .toVector()
            .filter(it -> it._1.symbol().isEmpty())
            .map(it -> "- " + it._2 + " stands for " + described(it._1));
    return paragraph(
            "The library does not define these functions, so the claim is about all functions in their place:",
            functions)
        .appendAll(
            paragraph(
                "These constraints are not among the hypotheses, since the library cannot state them:",
                hypotheses.omitted().map(it -> "- " + it)));
  }

  private static String described(FunctionVariable function) {
    boolean spelled =
        function
            .parameters()
            .exists(
                type ->
                    type == SqlType.DECIMAL || type == SqlType.FLOAT || type == SqlType.UNKNOWN);
    return function.function().name()
        + function.parameters().mkString("(", ", ", ")").toLowerCase(Locale.ROOT)
        + (spelled ? ", taken to give equal results for equal numbers, such as 1.0 and 1.00" : "");
  }

  private static Seq<String> paragraph(String heading, Seq<String> lines) {
    return lines.isEmpty() ? lines : lines.prependAll(Vector.of("", heading));
  }

  private Seq<String> proofs() {
    Database inhabited =
        InhabitedDatabase.of(proposition.schema(), variables.tables().keySet().toVector());
    String theorem = proposition.counterexample().isDefined() ? "claim_fails" : "claim_holds";
    return Vector.of(
            CoqTokens.comment(Vector.of("The statement ends here. Coq checks the rest."))
                + "\nFrom Tertium Require Examples Tactics.",
            "Theorem hypotheses_can_be_met :%s\n  %s."
                    .formatted(quantified("exists"), applied("hypotheses"))
                + proof(
                    Example.meeting(proposition, hypotheses, inhabited)
                        .poses(variables)
                        .appendAll(
                            Option.when(!names().isEmpty(), names().mkString("exists ", ", ", ".")))
                        .append("unfold hypotheses; Examples.by_computation.")))
        .appendAll(
            proposition.counterexample().fold(this::equivalence, it -> Vector.of(refutation(it))))
        .append("Print Assumptions hypotheses_can_be_met.\nPrint Assumptions " + theorem + ".");
  }

  /** The steps of a certificate are proved one by one, or failing that, all at once. */
  private Seq<String> equivalence() {
    Seq<String> steps = Binding.numbered("step_", chain.size() - 2);
    String tactic =
        "unfold %s; Tactics.equivalence"
            .formatted(
                steps
                    .prependAll(Vector.of("hypotheses", "left_side", "right_side"))
                    .mkString(", "));
    return steps
        .zipWith(chain.tail(), this::side)
        .append(
            "Theorem claim_holds : claim."
                + proof(
                    Vector.of(
                            "unfold claim"
                                + (names().isEmpty()
                                    ? "."
                                    : names().mkString("; intros ", " ", ".")))
                        .append(
                            steps.isEmpty()
                                ? tactic + "."
                                : "Tactics.by_steps %s\n  ltac:(%s)."
                                    .formatted(
                                        Gallina.list(
                                            steps.map(step -> Gallina.applied(applied(step)))),
                                        tactic))));
  }

  private String refutation(Database database) {
    return "Theorem claim_fails : ~ claim."
        + proof(
            Example.refuting(proposition, hypotheses, database)
                .poses(variables)
                .append(
                    "assert (met : %s) by (unfold hypotheses; Examples.by_computation)."
                        .formatted(applied("hypotheses")))
                .append("intro holds; generalize (%s met).".formatted(applied("holds")))
                .append("change (~ %s); Examples.by_computation.".formatted(equality())));
  }

  private static String proof(Seq<String> sentences) {
    return "\nProof.\n  " + Gallina.hanging(sentences.mkString("\n"), 2) + "\nQed.";
  }

  private String equality() {
    return (isAboutQueries() ? "same_bag (%s) (%s)" : "%s = %s")
        .formatted(applied("left_side"), applied("right_side"));
  }

  private boolean isAboutQueries() {
    return proposition.chain().head() instanceof Query;
  }

  private String side(String name, Gallina term) {
    return definition(name, isAboutQueries() ? "query" : "value", term.inScope("sql").text());
  }

  private String definition(String name, String type, String body) {
    return "Definition %s%s : %s :=\n  %s."
        .formatted(name, binders(), type, Gallina.hanging(body, 2));
  }

  private String quantified(String quantifier) {
    return names().isEmpty() ? "" : " " + quantifier + binders() + ",";
  }

  private String binders() {
    return variables
        .tables()
        .values()
        .toVector()
        .map(name -> " (" + name + " : bag)")
        .appendAll(
            variables.functions().toVector().map(it -> " (" + it._2 + " : " + it._1.type() + ")"))
        .mkString();
  }

  private String applied(String function) {
    return names().prepend(function).mkString(" ");
  }

  private Seq<String> names() {
    return variables.tables().values().toVector().appendAll(variables.functions().values());
  }
}
