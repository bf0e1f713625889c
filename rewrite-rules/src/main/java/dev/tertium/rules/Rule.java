package dev.tertium.rules;

import dev.tertium.rules.internal.kernel.Kernel;
import dev.tertium.rules.internal.kernel.Site;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.RuleText;
import dev.tertium.rules.internal.search.StepFinder;
import dev.tertium.rules.internal.verify.Generality;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Span;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Schema;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;

/**
 * A rewrite rule: two queries, or two expressions, over variables, with side conditions. Its one
 * text is what gets proved, tested and applied. {@link Rules#read} makes rules.
 */
public final class Rule {
  private final RuleText text;
  private final Lazy<Either<Diagnostic, Seq<Equation>>> equations;

  Rule(RuleText text) {
    this.text = text;
    this.equations = Lazy.of(text::bind);
  }

  /** Its name. */
  public String name() {
    return text.name();
  }

  /** The last {@code theme} above it in its file; empty if there is none. */
  public String theme() {
    return text.theme();
  }

  /** The comment directly above it. */
  public String reason() {
    return text.reason();
  }

  /** Whether it is written {@code rule}, and not {@code unsound rule}. This is a claim only. */
  public boolean isClaimedSound() {
    return text.claim() == RuleText.Claim.SOUND;
  }

  /** The name of the sound rule that its {@code repair} clause pairs it with. */
  public Option<String> repair() {
    return text.repair().map(Span::text);
  }

  /** Its side conditions, in words. */
  public Seq<String> sideConditions() {
    return equations().head().conditions().map(Object::toString);
  }

  /** The rule as it is written, which {@link Rules#read} reads again. */
  public String text() {
    return text.whole().text();
  }

  /**
   * The queries that one use of the rule can make of a closed query, sound or not. Side conditions
   * are checked for three-valued logic.
   */
  public Seq<Query> rewrites(Schema schema, Query query) {
    return equations()
        .flatMap(
            equation ->
                StepFinder.by(name(), equation, Site.root(schema, query))
                    .flatMap(step -> Kernel.take(step, equation, schema, query)))
        .distinct()
        .toVector();
  }

  @Override
  public String toString() {
    return name();
  }

  /** Why the rule cannot be used, if there is a reason. */
  Option<Diagnostic> fault() {
    return equations
        .get()
        .fold(
            Option::of,
            bound ->
                bound
                    .iterator()
                    .flatMap(Generality::fault)
                    .headOption()
                    .map(it -> it.at(text.given().getOrElse(text.whole()))));
  }

  Span place() {
    return text.whole();
  }

  Option<Span> repairClause() {
    return text.repair();
  }

  /** One for each choice of its kind variables. They differ only in their sides. */
  Seq<Equation> equations() {
    return equations.get().getOrElseThrow(fault -> new IllegalStateException(fault.render()));
  }
}
