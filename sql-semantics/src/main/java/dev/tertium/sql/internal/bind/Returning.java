package dev.tertium.sql.internal.bind;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Supplied;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.InsertContext;
import dev.tertium.sql.internal.parse.SqlParser.JoinedTableContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.internal.parse.SqlParser.TargetContext;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A statement, cut before its RETURNING.
 *
 * @param items that clause as a SELECT from the table that changes, if there is one
 */
public record Returning(Source statement, Option<Source> items) {
  private static final Pattern KEYWORD = Pattern.compile("(?i)\\breturning\\b");

  public static Returning cut(Source text, Profile profile) {
    if (!KEYWORD.matcher(text.text()).find()) {
      return new Returning(text, Option.none());
    }
    return Rejection.attempt(() -> parts(text, profile))
        .flatMap(it -> it)
        .getOrElse(new Returning(text, Option.none()));
  }

  /** The rows that a change returns, given its items as a query on its table. */
  public static Either<Diagnostic, Query> rows(Schema schema, Statement change, Query items) {
    if (!(items instanceof Query.Select select
            && select.from().size() == 1
            && select.from().head().table() instanceof Table.Stored)
        || Nodes.of(Table.Stored.class, items).count(it -> !TableDefinition.isParameter(it.name()))
            > 1) {
      return Either.left(
          Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, "a subquery or an aggregate in RETURNING"));
    }
    if (isUncertain(schema, (Statement.Change) change, select.terms())) {
      return Either.left(
          Diagnostic.of(
              Diagnostic.Kind.UNSUPPORTED,
              "RETURNING a key that is given as NULL, or an expression on a collated text"));
    }
    return Either.right(
        new Query.Select(
            Quantifier.ALL,
            select.items(),
            Vector.of(select.from().head().withTable(new Table.Derived(affected(change)))),
            Condition.TRUE));
  }

  /** An engine may fill in a key that is NULL, and SQLite forgets a collation here. */
  private static boolean isUncertain(Schema schema, Statement.Change change, Seq<Term> items) {
    Function<Seq<Term>, Seq<Integer>> read =
        terms -> terms.flatMap(Nodes::freeAttributes).map(Term.Attribute::column);
    TableDefinition table = change.table();
    return read.apply(items.reject(Term.Attribute.class::isInstance))
            .exists(i -> table.columns().get(i).domain().collation() != Collation.BINARY)
        || (!(change instanceof Statement.Update || change instanceof Statement.Delete)
            && table
                .constraints(Constraint.Key.class)
                .exists(
                    key ->
                        key.kind() == Constraint.Key.Kind.PRIMARY
                            && key.columns()
                                .exists(
                                    i ->
                                        read.apply(items).contains(i)
                                            && mayBeGivenNull(schema, change, i))));
  }

  private static boolean mayBeGivenNull(Schema schema, Statement.Change change, int column) {
    Query rows = affected(change);
    return Lineages.of(schema).columns(rows).get(column).text().contains("NULL")
        || (!(rows instanceof Query.Values)
            && Catalog.of(schema)
                .columns(change.table().name(), CatalogColumn.Flag.NUMBERED)
                .contains(column)
            && !Supplied.isIn(rows));
  }

  private static Query affected(Statement change) {
    if (change instanceof Statement.Update update) {
      Binding table = update.table().binding();
      return new Query.Select(
          Quantifier.ALL,
          update.row().zipWith(table.names(), Item::new),
          Vector.of(table),
          update.where());
    }
    if (change instanceof Statement.Delete delete) {
      return new Query.SelectStar(
          Quantifier.ALL, Vector.of(delete.table().binding()), delete.where());
    }
    return change instanceof Statement.Insert insert
        ? insert.rows()
        : ((Statement.Replace) change).rows();
  }

  /**
   * A star would take in the tables of a join too, and a question mark would get another number.
   */
  private static Option<Returning> parts(Source text, Profile profile) {
    TokenReader reader = TokenReader.of(text.text(), profile.lexis);
    reader.until("RETURNING");
    int end = text.text().offsetByCodePoints(0, reader.next().getStartIndex());
    String head = text.text().substring(0, end);
    StatementContext change = Parsing.statement(head, profile.lexis);
    Option<String> table =
        change instanceof InsertContext insert
            ? Option.of(
                Parsing.text(insert.qualifiedName())
                    + (insert.name() == null ? "" : " AS " + insert.name().getText()))
            : Option.of(change.getRuleContext(TargetContext.class, 0)).map(Parsing::text);
    boolean isJoined = change.getRuleContext(JoinedTableContext.class, 0) != null;
    return table
        .filter(
            any ->
                !reader.has("?")
                    && !(isJoined && reader.copy().items().exists(item -> item.text().equals("*"))))
        .map(
            it ->
                new Returning(
                    new Source(text.name(), head),
                    Option.of(
                        new Source(
                            text.name() + " (RETURNING)",
                            "SELECT " + reader.text() + " FROM " + it))));
  }
}
