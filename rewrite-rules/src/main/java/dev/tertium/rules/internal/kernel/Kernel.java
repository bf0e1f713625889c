package dev.tertium.rules.internal.kernel;

import dev.tertium.rules.internal.language.Equation;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.macro.Macro;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Either;

/** Takes a step, if it is valid: instantiate the rule, compare one side, and put in the other. */
public final class Kernel {
  private Kernel() {}

  /** The query after a step by a rule, or why the step is not valid. */
  public static Either<String, Query> take(
      RewriteStep step, Equation rule, Schema schema, Query query) {
    return InvalidStep.caught(
        () -> {
          Site site = site(step, schema, query);
          Premises premises = new Premises(rule, step.instance(), site.facts());
          premises.check();
          InvalidStep.unless(
              Congruence.holds(side(step, rule, rule.from(), site), site.subject()),
              "the rule's left side is not what stands at that position");
          Node replacement = side(step, rule, rule.to(), site);
          premises.checkSideConditions();
          InvalidStep.unless(
              !Representations.areSeenBy(query)
                  || rule.sides()
                      .forAll(
                          side ->
                              !Representations.varyIn(instantiate(rule, step.instance(), side))),
              "the query can tell apart values that the rule takes for equal, such as 1.0 and 1.00");
          InvalidStep.unless(
              fits(replacement, site.subject()),
              "the step changes the type or the name of a result");
          Query result = site.replacedBy(replacement);
          Premises.requireWellFormed(result, Facts.of(schema));
          return result;
        });
  }

  /** The query after the step {@link RewriteStep#EVALUATE}, or why it is not valid. */
  public static Either<String, Query> evaluate(RewriteStep step, Schema schema, Query query) {
    return InvalidStep.caught(
        () -> {
          Site site = site(step, schema, query);
          InvalidStep.unless(
              step.equals(RewriteStep.evaluating(step.position())), "evaluation has no instance");
          if (!(site.subject() instanceof Term term) || !isConstant(term)) {
            throw new InvalidStep("no constant expression stands at that position");
          }
          Value value =
              Semantics.ofBags(Sem3.INSTANCE)
                  .evaluate(term, Vector.empty(), Database.empty(schema))
                  .getOrElseThrow(failure -> new InvalidStep(failure.message()));
          InvalidStep.unless(
              fits(new Term.Constant(value), term), "the step changes the type of a result");
          return site.replacedBy(new Term.Constant(value));
        });
  }

  /** The query after the step {@link RewriteStep#NARROW}. */
  public static Query narrow(Query query) {
    return UnreadColumns.dropFrom(query);
  }

  /** Whether a term reads no table and no row, and its value can stand in its place. */
  public static boolean isConstant(Term term) {
    // A constant has no width and no collation, so only a truth value may take the place of those.
    boolean keepsForm =
        Nodes.of(Term.Apply.class, term)
            .exists(
                it ->
                    it.function() instanceof Macro
                        || Builtin.is(it.function(), Definition.Property.COLLATION_KEY)
                        || it.function() instanceof Implicit);
    return (!keepsForm || term.type() == SqlType.BOOLEAN)
        && Nodes.of(Node.class, term)
            .forAll(node -> !(node instanceof Term.Attribute || node instanceof Query));
  }

  /** What the step would put at its site. Nothing is checked but what is needed to build it. */
  public static Either<String, Node> preview(RewriteStep step, Equation rule, Site site) {
    return InvalidStep.caught(() -> side(step, rule, rule.to(), site));
  }

  /** A side of a rule under an instance: a query with its columns in order, or a term. */
  public static Node instantiate(Equation rule, Instance instance, Node side) {
    Instantiation instantiation = Instantiation.of(rule, instance);
    return side instanceof Query query
        ? Instantiation.inOrder(query.accept(instantiation))
        : instantiation.over(Vector.empty()).term((Term) side);
  }

  private static Site site(RewriteStep step, Schema schema, Query query) {
    return Site.root(schema, query).at(step.position());
  }

  private static Node side(RewriteStep step, Equation rule, Node side, Site site) {
    boolean onQueries = side instanceof Query;
    InvalidStep.unless(
        onQueries == site.subject() instanceof Query && onQueries == step.enclosure().isDefined(),
        "the rule is not for what stands at that position");
    if (!(side instanceof Query query)) {
      return instantiate(rule, step.instance(), side);
    }
    Instantiation instantiation = Instantiation.of(rule, step.instance());
    InstantiatedRows rows = query.accept(instantiation);
    InvalidStep.unless(
        rows.types().equals(((Query) rule.from()).accept(instantiation).types()),
        "the two sides differ in their columns");
    Query result =
        step.enclosure().get().around(rows.select(Quantifier.ALL, rows.flat()), site.facts());
    InvalidStep.unless(
        !site.needsItsSort() || site.sortedAlike(result).isDefined(),
        "rules keep bags, so the final ORDER BY must stay");
    return result;
  }

  private static boolean fits(Node replacement, Node subject) {
    if (replacement instanceof Term term) {
      return Truths.isNullLiteral(term) || term.type() == ((Term) subject).type();
    }
    return ((Query) replacement).types().equals(((Query) subject).types())
        && ((Query) replacement).names().equals(((Query) subject).names());
  }
}
