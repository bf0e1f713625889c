package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Formulas;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.OpenBinder;
import dev.tertium.equivalence.internal.prover.algebra.Pick;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.equivalence.internal.prover.algebra.Sort;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The aggregates over a bag: COUNT and SUM as sums, MIN and MAX as picks from a set. */
record AggregateDenotation(Algebra algebra) {
  /** Where an aggregate stands, and what tells its group from the others there. */
  record Site(Context outer, Query node, Supplier<Seq<Expr>> keys) {
    int number(Aggregate aggregate) {
      return outer.denotation().pickSite(aggregate);
    }

    Seq<Expr> group() {
      return keys.get().appendAll(outer.parameters(node));
    }
  }

  Expr of(Aggregate aggregate, Bag members, Function<Seq<Expr>, Context> at, Site site) {
    Formulas formulas = algebra.formulas;
    int arity = aggregate.arguments().size();
    Seq<Term> terms = aggregate.arguments().appendAll(aggregate.order().map(SortKey::term));
    Bag all = members.map(row -> at.apply(row).terms(terms));
    Bag known = all.sel(row -> formulas.and(row.take(arity).map(formulas::notNull)));
    Supplier<Bag> read =
        () -> aggregate.quantifier() == Quantifier.DISTINCT ? known.flat(terms.size()) : known;
    return switch (aggregate.function()) {
      case COUNT -> read.get().card();
      case MIN -> extreme(Pick.LEAST, all);
      case MAX -> extreme(Pick.GREATEST, all);
      case SUM ->
          Sort.of(aggregate.type()).isNumber()
              ? algebra.scalars.onlyIf(known.isInhabited(), read.get().total(Seq::head))
              : opaque("sum", aggregate, read.get(), Array.empty());
      case BIT_AND, BIT_OR -> bitwise(aggregate, known.map(row -> row.take(1)));
      case STRING_AGG ->
          opaque(
              "string_agg"
                  + site.number(aggregate)
                  + aggregate.order().map(key -> key.direction() + " " + key.nulls()).mkString(),
              aggregate,
              read.get(),
              site.group());
      case ANY_VALUE -> onlyChoice(aggregate, all, site).getOrElse(() -> any(aggregate, all, site));
    };
  }

  /** The least or the greatest value in a bag's first column that is not NULL. */
  Expr extreme(Pick which, Bag values) {
    Expr value = algebra.nonNullVariable(values.sort(0), "v");
    Function<Bag, Expr> pick =
        bag ->
            algebra.binders.pick(
                which, value, bag.map(row -> row.take(1)).has(Array.of(value)), Array.empty());
    Predicate<Expr> nested = cell -> cell.op == Op.PICK && cell.label.equals(which);
    if (!values.branches().exists(branch -> nested.test(branch.row().head()))) {
      return pick.apply(values);
    }
    Bag all =
        values
            .times(
                row ->
                    nested.test(row.head())
                        ? candidates(row.head())
                        : Bag.ofRow(algebra, row.take(1)))
            .map(row -> row.takeRight(1));
    Expr flattened = pick.apply(all);
    algebra.step(Lemma.EXTREME_OF_EXTREMES, () -> pick.apply(values), () -> flattened);
    return flattened;
  }

  /**
   * Whether a text is the spelling that is shown for a bag of equal ones. One preference, of which
   * nothing is known but that it is a total order, decides that everywhere.
   */
  Expr isPreferred(Expr text, Bag spellings, Context at) {
    Formulas formulas = algebra.formulas;
    UnaryOperator<Expr> rank =
        spelling ->
            algebra.scalars.call(
                FunctionLabel.unknown(at.denotation().preference()), Array.of(spelling));
    Function<Expr, Expr> better =
        other ->
            formulas.or(
                formulas.less(rank.apply(other), rank.apply(text)),
                formulas.and(
                    formulas.same(rank.apply(other), rank.apply(text)),
                    formulas.less(other, text)));
    return formulas.and(
        spellings.has(Array.of(text)),
        formulas.not(spellings.sel(row -> better.apply(row.head())).isInhabited()));
  }

  private Bag candidates(Expr pick) {
    OpenBinder scope = algebra.rewriting.open(pick);
    return Bag.of(algebra, scope.variables(), scope.guard(), scope.variables());
  }

  /** x AND x = x OR x = x, so on copies of one value the result is that value. */
  private Expr bitwise(Aggregate aggregate, Bag known) {
    Expr least = extreme(Pick.LEAST, known);
    return least.equals(extreme(Pick.GREATEST, known))
        ? least
        : opaque(aggregate.function().name(), aggregate, known.flat(1), Array.empty());
  }

  /**
   * A group with keys has a row, so where all its rows have one value, or equal texts, it shows
   * that.
   */
  private Option<Expr> onlyChoice(Aggregate aggregate, Bag all, Site site) {
    if (!(site.node instanceof Query.Group group) || group.keys().isEmpty()) {
      return Option.none();
    }
    Denotation denotation = site.outer.denotation();
    return all.onlyValue()
        .orElse(
            () ->
                Array.of(Collation.values())
                    .filter(
                        any ->
                            denotation.spellings == Denotation.Spellings.UNKNOWN
                                && aggregate.type() == SqlType.TEXT)
                    .iterator()
                    .flatMap(
                        collation ->
                            all.map(row -> Array.of(algebra.scalars.key(collation, row.head())))
                                .onlyValue()
                                .map(
                                    key ->
                                        denotation.shown(aggregate, collation, key, site.group())))
                    .headOption());
  }

  private Expr any(Aggregate aggregate, Bag all, Site site) {
    Bag others = all.copy();
    Bag first =
        all.sel(
                row ->
                    algebra.formulas.not(
                        others
                            .sel(
                                other ->
                                    WindowDenotation.precedes(
                                        algebra, aggregate.order(), other.tail(), row.tail()))
                            .isInhabited()))
            .map(row -> row.take(1));
    boolean onlySpelling =
        aggregate
            .order()
            .exists(
                key ->
                    GroupDenotation.collationOf(key.term(), aggregate.arguments().head())
                        .exists(it -> it != Collation.BINARY));
    Expr value =
        onlySpelling
            ? algebra.nonNullVariable(first.sort(0), "v")
            : algebra.variable(first.sort(0), "v");
    return onlySpelling
        ? algebra.binders.pick(
            Pick.LEAST, value, isPreferred(value, first, site.outer), Array.empty())
        : algebra.binders.pick(
            new Pick(Pick.Kind.ANY, site.number(aggregate)),
            value,
            first.has(Array.of(value)),
            site.group());
  }

  private Expr opaque(String name, Aggregate aggregate, Bag read, Seq<Expr> group) {
    if (aggregate.type() == SqlType.INTERVAL) {
      throw new ProofLog.GiveUp(name + " is applied to intervals");
    }
    Bag tagged = read.map(row -> row.appendAll(group));
    Seq<Expr> tuple =
        tagged.newTuple(tagged.branches().map(branch -> branch.row().size()).getOrElse(0));
    return algebra.scalars.onlyIf(
        read.isInhabited(),
        algebra.binders.fold(name, tuple, tagged.memb(tuple), Sort.of(aggregate.type())));
  }
}
