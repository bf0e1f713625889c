package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.language.Slot;
import dev.tertium.rules.internal.language.TableVariable;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The terms of the query for which a column of the pattern stands. */
sealed interface ColumnImage {
  boolean isList();

  Option<Seq<Term>> in(Match match);

  /** The goal that the column stands for these terms. */
  Goal is(Seq<Term> terms);

  /** The same column, seen through a renaming of open attributes. */
  ColumnImage moved(Rewriter move);

  /** A column of a subquery, whose items have been matched. */
  record Known(boolean isList, Seq<Term> terms) implements ColumnImage {
    @Override
    public Option<Seq<Term>> in(Match match) {
      return Option.of(terms);
    }

    @Override
    public Goal is(Seq<Term> others) {
      return terms.equals(others) ? Goal.MET : Goal.FAILED;
    }

    @Override
    public ColumnImage moved(Rewriter move) {
      return new Known(isList, move.terms(terms, 0));
    }
  }

  /**
   * A column of a table of the rule, which becomes known where it is first compared.
   *
   * @param attributes those of the table's FROM items, at this use of it
   */
  record OfTable(TableVariable table, int column, Seq<Term> attributes) implements ColumnImage {
    @Override
    public boolean isList() {
      return table.columns().get(column).range() == Slot.Range.LIST;
    }

    @Override
    public Option<Seq<Term>> in(Match match) {
      Match.Found found = match.tables().get(table.name()).get();
      return found
          .columns()
          .get(column)
          .map(terms -> new Abstraction(found.attributes(), attributes).terms(terms, 0));
    }

    @Override
    public Goal is(Seq<Term> terms) {
      return Goal.knowing(
          match -> {
            for (Seq<Term> known : in(match)) {
              return known.equals(terms) ? Goal.MET : Goal.FAILED;
            }
            Match.Found found = match.tables().get(table.name()).get();
            Abstraction own = new Abstraction(attributes, found.attributes());
            boolean fits =
                table.columns().get(column).admits(terms)
                    && terms.forAll(
                        term ->
                            own.covers(term) && (isList() || !OpenTables.readBy(term).isEmpty()));
            return Goal.when(
                fits,
                () ->
                    Goal.noting(
                        it ->
                            it.with(table.name(), found.withColumn(column, own.terms(terms, 0)))));
          });
    }

    @Override
    public ColumnImage moved(Rewriter move) {
      return new OfTable(table, column, move.terms(attributes, 0));
    }

    /** If nothing has fixed the column: a list is all attributes, and a named column any one. */
    Goal settled() {
      return Goal.knowing(
          match ->
              in(match).isDefined()
                  ? Goal.MET
                  : isList() ? is(attributes) : Goal.some(attributes, it -> is(Vector.of(it))));
    }
  }
}
