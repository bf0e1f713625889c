package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * ORDER BY with an OFFSET or a LIMIT whose numbers may be parameters. The core has constants there,
 * so any other number filters a ROW_NUMBER below the sort. This is the one view of both forms.
 *
 * @param offset a {@linkplain #isCount count}, as the limit is
 * @param arity how many of the input's columns are shown
 */
public record RowLimit(
    Binding input, Seq<SortKey> keys, Term offset, Option<Term> limit, int arity) {
  /** No rows. */
  public static final Term ZERO = count(0);

  private static final Analytic NUMBERING =
      new Positional(Positional.Kind.ROW_NUMBER, Vector.empty());

  /** A function without arguments that may stand for a number of rows. */
  public interface Variable {
    boolean isCount();
  }

  /** The view of a sort, which need not cut off any row. */
  public static RowLimit of(Query.Sort sort) {
    return numbered(sort).getOrElse(() -> constant(sort));
  }

  /** The view of a sort by its own numbers, whatever its input is. */
  public static RowLimit constant(Query.Sort sort) {
    return new RowLimit(
        sort.input(),
        sort.keys(),
        count(sort.offset()),
        sort.limit().map(RowLimit::count),
        sort.arity());
  }

  /** The view of a node, if it is a sort whose numbers are not both constants. */
  public static Option<RowLimit> numbered(Node node) {
    if (!(node instanceof Query.Sort sort
        && !sort.cuts()
        && sort.input().table() instanceof Table.Derived rows
        && rows.query() instanceof Query.Select kept
        && kept.quantifier() == Quantifier.ALL
        && kept.from().size() == 1
        && kept.from().head().table() instanceof Table.Derived numbers
        && numbers.query() instanceof Query.Window window
        && window.calls().equals(Vector.of(numbering(sort.keys())))
        && kept.terms().equals(window.input().attributes(0)))) {
      return Option.none();
    }
    Function<Comparison, Option<Term>> bound =
        comparison ->
            kept.where()
                .conjuncts()
                .flatMap(
                    it ->
                        it instanceof Condition.Holds test && test.predicate() == comparison
                            ? Option.of(test.arguments().last())
                            : Option.none())
                .headOption();
    Term offset = bound.apply(Comparison.GREATER).getOrElse(ZERO);
    Option<Term> limit =
        bound
            .apply(Comparison.AT_MOST)
            .map(
                end ->
                    !offset.equals(ZERO)
                            && end instanceof Term.Apply sum
                            && sum.function() == Arithmetic.ADD
                        ? sum.arguments().last()
                        : end);
    return Option.of(
            new RowLimit(
                sort.input().withTable(window.input().table()),
                sort.keys(),
                offset,
                limit,
                sort.arity()))
        .filter(
            it ->
                it.counts().forAll(RowLimit::isCount)
                    && !it.isConstant()
                    && it.filter().equals(kept.where()));
  }

  /** Whether a term is a whole number that is never NULL or negative, and reads no row. */
  public static boolean isCount(Term term) {
    if (term instanceof Term.Apply call) {
      return call.function() instanceof Variable variable
          ? variable.isCount()
          : (call.function() == Arithmetic.ADD
                  || call.function() == Arithmetic.LEAST
                  || call.function() == Arithmetic.GREATEST)
              && call.arguments().forAll(RowLimit::isCount);
    }
    return term instanceof Term.Coalesce either
        ? either.terms().tail().equals(Vector.of(ZERO)) && isParameter(either.terms().head())
        : number(term).exists(rows -> rows >= 0);
  }

  /** Whether a node is the subquery that reads a parameter or the clock. */
  public static boolean isParameter(Node node) {
    return node instanceof Term.Scalar scalar
        && scalar.query() instanceof Query.Select select
        && select.from().size() == 1
        && select.from().head().table() instanceof Table.Stored stored
        && TableDefinition.isParameter(stored.name())
        && select.where() == Condition.TRUE
        && select.terms().equals(select.from().head().attributes(0));
  }

  /** The offset, and the limit if there is one. */
  public Seq<Term> counts() {
    return Vector.of(offset).appendAll(limit);
  }

  /** Whether rows may be left out. */
  public boolean cuts() {
    return !offset.equals(ZERO) || limit.isDefined();
  }

  /** The position of the last row that may be kept. */
  public Option<Term> end() {
    return limit.map(rows -> offset.equals(ZERO) ? rows : Arithmetic.ADD.of(offset, rows));
  }

  /** The same cut of other rows. */
  public RowLimit over(Binding rows, Seq<SortKey> order, int shown) {
    return new RowLimit(rows, order, offset, limit, shown);
  }

  /** The same with other numbers. */
  public RowLimit withCounts(UnaryOperator<Term> change) {
    return new RowLimit(input, keys, change.apply(offset), limit.map(change), arity);
  }

  /** The core's form. */
  public Query.Sort query() {
    if (isConstant()) {
      return new Query.Sort(
          input, keys, number(offset).get(), limit.flatMap(RowLimit::number), arity);
    }
    Binding rows = new Binding(input.table(), input.alias(), Binding.numbered("c", input.arity()));
    Query kept =
        new Query.Select(
            Quantifier.ALL,
            rows.attributes(0).zipWith(input.names(), Item::new),
            Vector.of(Binding.of(new Query.Window(rows, Vector.of(numbering(keys))), "w")),
            filter());
    return new Query.Sort(Binding.of(kept, input.alias()), keys, 0, Option.none(), arity);
  }

  /** The value of a count that has no parameter. */
  public static Option<Long> number(Term count) {
    return Macros.valueOf(count)
        .flatMap(it -> it instanceof Value.Int whole ? Option.of(whole.value()) : Option.none());
  }

  /** A constant number of rows. */
  public static Term count(long rows) {
    return new Term.Constant(Value.of(rows));
  }

  private boolean isConstant() {
    return counts().forAll(it -> number(it).isDefined());
  }

  private Condition filter() {
    Term position = new Term.Attribute(0, input.arity(), SqlType.INTEGER);
    return Condition.all(
        Option.when(!offset.equals(ZERO), () -> Comparison.GREATER.on(position, offset))
            .toVector()
            .appendAll(end().map(last -> Comparison.AT_MOST.on(position, last))));
  }

  private static WindowCall numbering(Seq<SortKey> keys) {
    return new WindowCall(NUMBERING, Vector.empty(), keys, Frame.RUNNING);
  }
}
