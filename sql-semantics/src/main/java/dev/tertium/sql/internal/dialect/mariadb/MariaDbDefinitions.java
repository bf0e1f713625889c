package dev.tertium.sql.internal.dialect.mariadb;

import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.dialect.mysql.MySqlDefinitions;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/** Where MariaDB runs definitions otherwise than MySQL: mostly, in what it does with checks. */
final class MariaDbDefinitions extends MySqlDefinitions {
  MariaDbDefinitions() {
    super(
        Vector.of(
            DefinitionRule.CHECKS_BELONG_TO_COLUMNS,
            DefinitionRule.LAZY_COLUMN_CHECKS,
            DefinitionRule.FOREIGN_KEYS_NAMED_AS_INDEXES));
  }

  @Override
  public String name(
      CatalogTable table,
      CatalogConstraint constraint,
      Seq<String> columns,
      Predicate<String> isTaken) {
    if (constraint.kind() != Kind.CHECK) {
      return super.name(table, constraint, columns, isTaken);
    }
    return constraint.is(CatalogConstraint.Flag.ON_COLUMN)
        ? constraint.columns().head() + "_check"
        : first(n -> "CONSTRAINT_" + (n + 1), isTaken);
  }

  @Override
  public String nameAfterRenaming(CatalogConstraint constraint, String table, String renamed) {
    return constraint.kind() == Kind.CHECK
        ? constraint.name()
        : super.nameAfterRenaming(constraint, table, renamed);
  }

  @Override
  public String collationOf(String characterSet) {
    return characterSet.equals("utf8mb4") ? "utf8mb4_general_ci" : super.collationOf(characterSet);
  }
}
