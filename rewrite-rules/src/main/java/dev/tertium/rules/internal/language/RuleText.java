package dev.tertium.rules.internal.language;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Span;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.bind.RuleSideBinder;
import dev.tertium.sql.internal.bind.expression.Placeholders;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;

/**
 * One rule of a file, cut into its clauses.
 *
 * @param whole from the word {@code rule} to the end of the last clause
 */
public record RuleText(
    String name,
    String theme,
    String reason,
    Claim claim,
    Span whole,
    Option<Span> given,
    Span from,
    Span to,
    Option<Span> repair) {

  /** What the author says of a rule. */
  public enum Claim {
    SOUND,
    UNSOUND
  }

  /** Reads the declarations and binds both sides. */
  public Either<Diagnostic, Equation> bind() {
    return RuleSyntaxError.caught(
        () -> {
          Declarations declared = new Declarations(given.getOrElse(new Span(from.source(), 0, 0)));
          Node left = side(declared, from);
          Node right = side(declared, to);
          if (left instanceof Query != right instanceof Query) {
            throw RuleSyntaxError.at(to, "one side is a query, and the other an expression");
          }
          if (left instanceof Query a && right instanceof Query b && a.arity() != b.arity()) {
            throw RuleSyntaxError.at(
                    to,
                    "the left side has %d columns, and the right side %d"
                        .formatted(a.arity(), b.arity()))
                .hinting("the ... of a table counts as one column");
          }
          Seq<Node> nodes = Vector.of(left, right).flatMap(side -> Nodes.of(Node.class, side));
          declared.requireUse(nodes.flatMap(RuleText::variable));
          return new Equation(
              declared.tables(), declared.symbols(), declared.conditions(), left, right);
        });
  }

  private static Option<String> variable(Node node) {
    return node instanceof Table.Stored table
        ? Option.of(table.name())
        : Symbol.callIn(node).map(call -> Symbol.of(call).label());
  }

  private Node side(Declarations declared, Span text) {
    Schema schema = Schema.of(declared.tables().map(TableVariable::forBinding));
    Node side =
        RuleSideBinder.bind(new Placeholders(Seq.narrow(declared.symbols())), schema, text)
            .getOrElseThrow(
                fault ->
                    new RuleSyntaxError(
                        given.isEmpty() && fault.hint().isEmpty()
                            ? fault.hinting(
                                "a \"given\" clause declares the tables and the other variables")
                            : fault));
    if (!Nodes.of(Query.Recursion.class, side).isEmpty()) {
      throw new RuleSyntaxError(
          Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, "recursion in a rule").at(text));
    }
    return side;
  }
}
