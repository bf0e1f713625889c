package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.NameContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/**
 * A text in relational algebra.
 *
 * @param duplicates DISTINCT if its relations are sets, ALL if they are bags
 * @param result the last expression, unless there are only assignments
 */
public record Program(
    Quantifier duplicates,
    Seq<Assignment> assignments,
    Option<Expression> result,
    Seq<Token> tokens) {
  /** Where something is written. */
  public record Extent(Token first, Token last) {}

  /** name = value. */
  public record Assignment(NameContext name, Expression value, Extent extent) {}

  /** One element of a subscript: a condition, an item of a list, or a sort key. */
  public record Part(ParserRuleContext body, Option<NameContext> name) {}

  /** An expression whose value is a relation. */
  public sealed interface Expression {
    <R> R accept(Visitor<R> visitor);
  }

  /** A function on expressions, by cases. */
  public interface Visitor<R> {
    R named(Named named);

    R inline(Inline inline);

    R prefix(Prefix prefix);

    R infix(Infix infix);
  }

  /** A table, a view or the name of an assignment. */
  public record Named(QualifiedNameContext name) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.named(this);
    }
  }

  /** A table that is written out in braces. */
  public record Inline(InlineTable table, Token place) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.inline(this);
    }
  }

  /** An operator with its subscript, before its operand. */
  public record Prefix(
      AlgebraOperator.Unary operator,
      Extent sign,
      Seq<Part> subscript,
      Expression operand,
      Extent extent)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.prefix(this);
    }
  }

  /** An operator between its operands. A join without a condition is a natural one. */
  public record Infix(
      AlgebraOperator.Binary operator,
      Extent sign,
      Option<ExpressionContext> condition,
      Expression left,
      Expression right,
      Extent extent)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.infix(this);
    }
  }
}
