package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.regex.Pattern;

/** Which rows a partitioned table and its partitions take, as checks. */
record Partitions(WorkingCatalog db) {
  /** In place of a condition that is not modelled. It does not parse. */
  static final String UNREAD = "(the bounds of its partitions)";

  /** The name of the check that stands for partitions that are no tables of their own. */
  static final String BOUNDS = "partitions";

  private static final Pattern PLAIN_BOUND =
      Pattern.compile("(?i)(?:[-\\d\\s(),]|IN|FROM|TO|MINVALUE|MAXVALUE|NULL|TRUE|FALSE)*+");

  /** A table with what follows PARTITION BY. */
  CatalogTable partitioned(TokenReader in, CatalogTable table) {
    if (!db.rules.follows(DefinitionRule.TABLE_OPTIONS)) {
      db.requireNoRows("a partitioned table");
      in.name();
      return table.with(Setting.PARTITION_KEY, in.group().text());
    }
    TokenReader scheme = in.rest();
    CatalogTable rest =
        table.withConstraints(table.constraints().reject(it -> it.name().equals(BOUNDS)));
    if (!scheme.accept("RANGE|LIST")) {
      return rest;
    }
    scheme.accept("COLUMNS");
    TokenReader key = scheme.group();
    scheme.until("( PARTITION");
    Seq<String> bounds = scheme.group().items().map(partition -> ownBound(key, partition));
    return bounds.contains("TRUE")
        ? rest
        : rest.with(
            CatalogConstraint.check(BOUNDS, any(bounds)).with(CatalogConstraint.Flag.UNCERTAIN));
  }

  /** The checks that a table's place among partitions amounts to. */
  Seq<CatalogConstraint> checks(CatalogTable table) {
    String name = TableDefinition.unqualified(table.name());
    Seq<String> own =
        db.snapshot()
            .lineage(table.name())
            .filter(it -> it.has(Setting.PARTITION_BOUND))
            .map(this::bound);
    Seq<String> taken =
        Option.when(table.has(Setting.PARTITION_KEY), () -> taken(table)).toVector();
    return own.appendAll(taken)
        .reject("TRUE"::equals)
        .map(condition -> CatalogConstraint.check(name + "_partition", condition));
  }

  /** The rows of its parent that a partition is for. */
  String bound(CatalogTable partition) {
    CatalogTable parent = db.table(partition.parents().head());
    TokenReader key = db.reader(parent.settings().getOrElse(Setting.PARTITION_KEY, ""));
    TokenReader in = db.reader(partition.settings().get(Setting.PARTITION_BOUND).get());
    if (in.at("DEFAULT")) {
      return "NOT ("
          + any(
              db.snapshot()
                  .children(parent.name())
                  .reject(it -> it.id() == partition.id() || isDefault(it))
                  .map(this::bound))
          + ")";
    }
    in.accept("FOR VALUES");
    // A bound is cast to the type of the key, which may round one that has a type of its own.
    if (key.has(",") || !PLAIN_BOUND.matcher(in.text().replaceAll("'[^']*'", "0")).matches()) {
      return UNREAD;
    }
    if (in.accept("IN")) {
      return among(key, in.group());
    }
    in.expect("FROM");
    TokenReader from = in.group();
    in.expect("TO");
    TokenReader to = in.group();
    String value = "(" + key.text() + ")";
    return value
        + " IS NOT NULL"
        + (from.at("MINVALUE") ? "" : " AND " + value + " >= " + from.text())
        + (to.at("MAXVALUE") ? "" : " AND " + value + " < " + to.text());
  }

  /** The rows that some partition of a table takes. */
  private String taken(CatalogTable table) {
    Seq<CatalogTable> partitions = db.snapshot().children(table.name());
    boolean isFlat = partitions.forAll(it -> !it.has(Setting.PARTITION_KEY));
    if (isFlat && (partitions.exists(Partitions::isDefault) || coverAllHashes(partitions))) {
      return "TRUE";
    }
    return any(
        partitions.map(
            it ->
                it.has(Setting.PARTITION_KEY)
                    ? "(" + bound(it) + ") AND (" + taken(it) + ")"
                    : bound(it)));
  }

  /** Partitions do not overlap, so n of them with the modulus n leave no remainder out. */
  private static boolean coverAllHashes(Seq<CatalogTable> partitions) {
    return !partitions.isEmpty()
        && partitions.forAll(
            it ->
                it.settings()
                    .get(Setting.PARTITION_BOUND)
                    .exists(
                        bound ->
                            bound.matches("(?is).*\\bMODULUS\\s+" + partitions.size() + "\\b.*")));
  }

  /** One of MySQL's partitions. A NULL is below every bound. */
  private static String ownBound(TokenReader key, TokenReader partition) {
    partition.until("VALUES|DEFAULT");
    if (partition.at("DEFAULT|VALUES LESS THAN MAXVALUE|VALUES LESS THAN ( MAXVALUE")) {
      return "TRUE";
    }
    if (key.has(",")) {
      return UNREAD;
    }
    return partition.accept("VALUES IN")
        ? among(key, partition.group())
        : partition.accept("VALUES LESS THAN")
            ? "(" + key.text() + ") < " + partition.group().text()
            : UNREAD;
  }

  /** It is never unknown. */
  private static String among(TokenReader key, TokenReader list) {
    return any(
        list.items()
            .map(
                it ->
                    it.at("NULL")
                        ? "(%s) IS NULL".formatted(key.text())
                        : "(%1$s) IS NOT NULL AND (%1$s) = %2$s".formatted(key.text(), it.text())));
  }

  private static boolean isDefault(CatalogTable partition) {
    return partition.settings().get(Setting.PARTITION_BOUND).exists("DEFAULT"::equalsIgnoreCase);
  }

  private static String any(Seq<String> conditions) {
    return conditions.isEmpty() ? "FALSE" : conditions.mkString("(", ") OR (", ")");
  }
}
