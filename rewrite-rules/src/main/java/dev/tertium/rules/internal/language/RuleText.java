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
import io.vavr.collection.Map;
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

  /** Reads the declarations and binds both sides, once for each choice of the kind variables. */
  public Either<Diagnostic, Seq<Equation>> bind() {
    return RuleSyntaxError.caught(
        () -> {
          Declarations declared = new Declarations(given.getOrElse(new Span(from.source(), 0, 0)));
          return declared.choicesOfKinds().map(kinds -> equation(declared, kinds));
        });
  }

  private Equation equation(Declarations declared, Map<String, String> kinds) {
    Seq<SideText> texts =
        Vector.of(from, to).map(it -> new SideText(it, kinds, declared.parameterised()));
    Node left = side(declared, texts.head());
    Node right = side(declared, texts.last());
    if (left instanceof Query != right instanceof Query) {
      throw RuleSyntaxError.at(to, "one side is a query, and the other an expression");
    }
    if (left instanceof Query a && right instanceof Query b && a.arity() != b.arity()) {
      throw RuleSyntaxError.at(
              to,
              "the left side has %d columns, and the right side %d".formatted(a.arity(), b.arity()))
          .hinting("the ... of a table counts as one column");
    }
    Seq<Node> nodes = Vector.of(left, right).flatMap(side -> Nodes.of(Node.class, side));
    declared.requireUse(nodes.flatMap(RuleText::variable).appendAll(texts.flatMap(SideText::used)));
    return new Equation(
        declared.tables(), declared.symbols(), declared.conditions(), left, right, kinds);
  }

  private static Option<String> variable(Node node) {
    return node instanceof Table.Stored table
        ? Option.of(table.name())
        : Symbol.callIn(node).map(call -> Symbol.of(call).label());
  }

  private Node side(Declarations declared, SideText text) {
    Schema schema = Schema.of(declared.tables().map(TableVariable::forBinding));
    Placeholders placeholders =
        new Placeholders(Seq.narrow(declared.symbols()), /* inRule= */ true);
    Node side =
        text.read(sql -> RuleSideBinder.bind(placeholders, schema, sql))
            .getOrElseThrow(
                fault ->
                    new RuleSyntaxError(
                        given.isEmpty() && fault.hint().isEmpty()
                            ? fault.hinting(
                                "a \"given\" clause declares the tables and the other variables")
                            : fault));
    return new OrderingKeys().node(side, 0);
  }
}
