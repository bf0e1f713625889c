package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** Which foreign keys a query inherits from the schema. No means "not known". */
record ForeignKeys(Schema schema) {
  private record StoredColumns(TableDefinition table, Seq<Integer> columns) {
    /** Under another collation a foreign key promises only a value that is spelled alike. */
    boolean areBinary() {
      return columns
          .map(table.columns()::get)
          .forAll(it -> it.type() != SqlType.TEXT || it.domain().collation() == Collation.BINARY);
    }

    boolean referTo(StoredColumns target) {
      return areBinary()
          && target.areBinary()
          && table
              .constraints(Constraint.ForeignKey.class)
              .exists(
                  it ->
                      it.parent().equals(target.table.name())
                          && it.columns()
                              .zip(it.parentColumns())
                              .toSet()
                              .equals(columns.zip(target.columns).toSet()));
    }
  }

  /** Whether each row of the child has a NULL in some columns, or the values of a parent's row. */
  boolean hold(Query.Select child, Seq<Integer> columns, Query.Select parent, Seq<Integer> key) {
    boolean isWholeTable =
        parent.from().size() == 1
            && parent.where().conjuncts().isEmpty()
            && parent.from().head().table() instanceof Table.Stored;
    return isWholeTable
        && origin(child, columns)
            .exists(
                source ->
                    origin(parent, key)
                        .exists(target -> source.equals(target) || source.referTo(target)));
  }

  /**
   * Where some columns of a query or a table come from, if it is always one stored row or padding.
   */
  private Option<StoredColumns> origin(Node node, Seq<Integer> columns) {
    if (node instanceof Table.Stored stored) {
      return schema.table(stored.name()).map(table -> new StoredColumns(table, columns));
    }
    if (node instanceof Table.Derived derived) {
      return origin(derived.query(), columns);
    }
    if (node instanceof Table.OuterJoin) {
      Seq<Binding> sides = Subtrees.boundBy(node);
      return origin(sides, Binding.attributes(sides), columns);
    }
    return FromWhere.of(node)
        .flatMap(
            block ->
                origin(
                    block.from(),
                    block.query() instanceof Query.Group group
                        ? group.keys()
                        : ((Query.Select) block.query()).terms(),
                    columns));
  }

  private Option<StoredColumns> origin(Seq<Binding> from, Seq<Term> outputs, Seq<Integer> columns) {
    return Option.traverse(
            columns,
            column ->
                column < outputs.size()
                        && outputs.get(column) instanceof Term.Attribute own
                        && own.table() < from.size()
                    ? Option.of(own)
                    : Option.<Term.Attribute>none())
        .filter(read -> read.map(Term.Attribute::table).distinct().size() == 1)
        .flatMap(
            read ->
                origin(from.get(read.head().table()).table(), read.map(Term.Attribute::column)));
  }
}
