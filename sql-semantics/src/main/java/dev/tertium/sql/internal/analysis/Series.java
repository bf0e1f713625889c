package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * The integers from 1 to a number, as a recursion. With it a function that gives rows, such as
 * {@code unnest}, is a SELECT over the positions of its rows, and the core needs no constructor.
 */
public final class Series {
  /** The name of its recursion. */
  public static final String NAME = "positions from 1";

  private static final Term ONE = new Term.Constant(Value.of(1));
  private static final Term POSITION = new Term.Attribute(0, 0, SqlType.INTEGER);
  private static final Seq<String> COLUMN = Vector.of("n");

  private Series() {}

  /** It is empty if the number is NULL. */
  public static Query upTo(Term last) {
    Binding earlier =
        new Binding(new Table.Working(NAME, Vector.of(SqlType.INTEGER)), "earlier", COLUMN);
    return new Query.Recursion(
        NAME,
        Quantifier.ALL,
        select(ONE, Vector.empty(), Comparison.AT_LEAST.on(last, ONE)),
        select(
            Arithmetic.ADD.of(POSITION, ONE),
            Vector.of(earlier),
            Comparison.LESS.on(POSITION, Substitution.lift(1).term(last, 0))));
  }

  /** The last number, if a node is a series. */
  public static Option<Term> lastOf(Node node) {
    return node instanceof Query.Recursion recursion
            && recursion.name().equals(NAME)
            && recursion.seed() instanceof Query.Select seed
            && seed.where() instanceof Condition.Holds test
        ? Option.of(test.arguments().head()).filter(last -> upTo(last).equals(node))
        : Option.none();
  }

  /**
   * Whether a test is true of some position. The terms that it reads besides must be in open
   * tables.
   */
  @SuppressWarnings("ReferenceEquality") // Each call has a position of its own.
  public static Condition exists(Term last, Function<Term, Condition> test) {
    Term position = new Term.Attribute(Integer.MIN_VALUE, 0, SqlType.INTEGER);
    Condition closed =
        new Rewriter() {
          @Override
          public Term term(Term term, int depth) {
            return term == position
                ? new Term.Attribute(depth, 0, SqlType.INTEGER)
                : super.term(term, depth);
          }
        }.condition(test.apply(position), 0);
    return new Condition.Exists(
        new Query.SelectStar(Quantifier.ALL, Vector.of(Binding.of(upTo(last), "series")), closed));
  }

  private static Query select(Term term, Seq<Binding> from, Condition where) {
    return new Query.Select(Quantifier.ALL, Vector.of(new Item(term, COLUMN.head())), from, where);
  }
}
