package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** A bound query, with the shape of each of its columns. */
public record BoundQuery(Query query, Seq<Shape> shapes) {
  public static BoundQuery select(OpenFrom from, Quantifier quantifier, Seq<Field> items) {
    return new BoundQuery(
        from.select(quantifier, items.map(item -> new Item(item.value().term(), item.name()))),
        items.map(item -> item.value().shape()));
  }

  /** The query as an open table. */
  public OpenFrom open(int id, String alias) {
    return OpenFrom.of(id, Binding.of(query, alias), shapes);
  }

  /** The columns, for deciding on their types. Those that are literals are given as such. */
  public Seq<Typed> columns(int id) {
    return Vector.tabulate(shapes.size(), i -> new Typed(column(id, i), shapes.get(i)));
  }

  private Term column(int id, int position) {
    if (query instanceof Query.Sort && shapes.get(position).type() == SqlType.TEXT) {
      return literal(query, position).getOrElse(new Term.Attribute(id, position, SqlType.TEXT));
    }
    return query instanceof Query.Select select
            && select.quantifier() == Quantifier.ALL
            && select.items().get(position).term() instanceof Term.Constant literal
        ? literal
        : new Term.Attribute(id, position, shapes.get(position).type());
  }

  /** The literal that is a column of some rows, under what sorts and numbers them. */
  private static Option<Term> literal(Query rows, int column) {
    Term term =
        rows instanceof Query.Select select
            ? select.terms().get(column)
            : new Term.Attribute(0, column, SqlType.TEXT);
    Seq<Binding> from = rows instanceof Query.Group ? Vector.empty() : Subtrees.boundBy(rows);
    return term instanceof Term.Attribute source
            && source.table() == 0
            && from.size() == 1
            && source.column() < from.head().arity()
            && from.head().table() instanceof Table.Derived input
        ? literal(input.query(), source.column())
        : Option.when(term instanceof Term.Constant, term);
  }

  /** The query with each of its {@link #columns} replaced by an expression over them. */
  public BoundQuery withColumns(int id, Seq<Typed> replacements) {
    Seq<Shape> newShapes = replacements.map(Typed::shape);
    if (replacements.map(Typed::term).equals(columns(id).map(Typed::term))) {
      return new BoundQuery(query, newShapes);
    }
    if (query instanceof Query.Select select && select.quantifier() == Quantifier.ALL) {
      Rewriter close = OpenTables.close(Vector.of(id));
      Rewriter inline = Substitution.of(column -> select.terms().get(column.column()));
      Seq<Item> items =
          replacements.zipWith(
              select.names(),
              (value, name) -> new Item(inline.term(close.term(value.term(), 0), 0), name));
      return new BoundQuery(
          new Query.Select(Quantifier.ALL, items, select.from(), select.where()), newShapes);
    }
    return select(open(id, "t"), Quantifier.ALL, query.names().zipWith(replacements, Field::of));
  }

  public BoundQuery mapColumns(int id, UnaryOperator<Typed> f) {
    Seq<Typed> columns = columns(id);
    Seq<Typed> mapped = columns.map(f);
    return mapped.equals(columns) ? this : withColumns(id, mapped);
  }

  /** The same as {@link #mapColumns}, but an outermost sort stays outermost, and keeps its keys. */
  public Query mapResult(int id, UnaryOperator<Typed> f) {
    if (!(query instanceof Query.Sort sort)) {
      return mapColumns(id, f).query;
    }
    Seq<Typed> columns = columns(id);
    Seq<Typed> mapped = columns.map(f);
    if (mapped.equals(columns)) {
      return query;
    }
    Binding input = sort.input();
    Seq<Term> terms =
        OpenTables.close(Vector.of(id))
            .terms(mapped.map(Typed::term), 0)
            .appendAll(input.attributes(0));
    Seq<String> names = sort.names().appendAll(Binding.numbered("sort", input.arity()));
    Query rows =
        input.table() instanceof Table.Derived derived
                && derived.query() instanceof Query.Select select
                && select.quantifier() == Quantifier.ALL
            ? new Query.Select(
                Quantifier.ALL,
                Substitution.of(column -> select.terms().get(column.column()))
                    .terms(terms, 0)
                    .zipWith(names, Item::new),
                select.from(),
                select.where())
            : new Query.Select(
                Quantifier.ALL,
                terms.zipWith(names, Item::new),
                Vector.of(OpenFrom.single(id, input).tables().head()),
                Condition.TRUE);
    Rewriter later =
        Substitution.of(
            it ->
                it.table() == 0
                    ? new Term.Attribute(0, it.column() + sort.arity(), it.type())
                    : it);
    return new Query.Sort(
        OpenFrom.single(id, Binding.of(rows, input.alias())).tables().head(),
        later.keys(sort.keys(), 0),
        sort.offset(),
        sort.limit(),
        sort.arity());
  }

  /** Its first row, if it has any. */
  public BoundQuery firstRow() {
    if (Facts.of(Schema.EMPTY).atMostOneRow(query)) {
      return this;
    }
    Query.Sort sort =
        query instanceof Query.Sort own
            ? own
            : new Query.Sort(
                Binding.of(query, "s"), Vector.empty(), 0, Option.none(), query.arity());
    long limit = Math.min(1, sort.limit().getOrElse(1L));
    return new BoundQuery(
        new Query.Sort(sort.input(), sort.keys(), sort.offset(), Option.of(limit), sort.arity()),
        shapes);
  }

  /** The same, unless it has grown beyond the limits. */
  public BoundQuery checked() {
    SizeGuard.check(query);
    return this;
  }
}
