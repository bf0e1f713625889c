package dev.tertium.sql.internal.algebra;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * The value of an expression of the algebra: a closed table, and the names that it offers.
 *
 * @param headings one for each column of the table
 */
record AlgebraOperand(Binding table, Seq<Heading> headings) {
  /** A column, which can be reached by its name alone or through any of its qualifiers. */
  record Heading(Seq<String> qualifiers, String name, Shape shape) {
    @Override
    public String toString() {
      return qualifiers.headOption().fold(() -> name, qualifier -> qualifier + "." + name);
    }
  }

  /**
   * The result of an operator. It has no alias, so that it is shown under its columns' own names.
   */
  static AlgebraOperand of(BoundQuery result, Seq<Seq<String>> qualifiers) {
    Seq<String> names = result.query().names();
    return new AlgebraOperand(
        Binding.of(result.query(), ""),
        qualifiers.zipWithIndex(
            (own, i) -> new Heading(own, names.get(i), result.shapes().get(i))));
  }

  Seq<Seq<String>> qualifiers() {
    return headings.map(Heading::qualifiers);
  }

  Seq<String> names() {
    return headings.map(Heading::name);
  }

  AlgebraOperand requalified(UnaryOperator<Seq<String>> change) {
    return new AlgebraOperand(
        table, headings.map(it -> new Heading(change.apply(it.qualifiers), it.name, it.shape)));
  }

  /** The table, opened. Its plain fields are its columns, in order. */
  OpenFrom open(int id) {
    return OpenFrom.single(id, table).withFields(fields(id));
  }

  private Seq<Field> fields(int id) {
    return headings
        .zipWithIndex(
            (heading, column) -> {
              Typed value =
                  new Typed(new Term.Attribute(id, column, heading.shape.type()), heading.shape);
              return heading
                  .qualifiers
                  .drop(1)
                  .map(
                      other ->
                          new Field(
                              Option.of(other),
                              heading.name,
                              value,
                              Field.Visibility.QUALIFIED_ONLY))
                  .prepend(
                      new Field(
                          heading.qualifiers.headOption(),
                          heading.name,
                          value,
                          Field.Visibility.PLAIN));
            })
        .flatMap(fields -> fields);
  }

  static Seq<Field> columns(OpenFrom from) {
    return from.fields().filter(Field::isPlain);
  }

  /** The same rows as a query. */
  BoundQuery query(int id) {
    return table.table() instanceof Table.Derived derived && derived.query().names().equals(names())
        ? new BoundQuery(derived.query(), headings.map(Heading::shape))
        : BoundQuery.select(open(id), Quantifier.ALL, columns(open(id)));
  }
}
