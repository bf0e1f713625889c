package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.dialect.DefinitionRules;

/** How SQLite runs definitions. */
final class SqliteDefinitions extends DefinitionRules {
  SqliteDefinitions() {
    super(
        DefinitionRule.DANGLING_FOREIGN_KEYS,
        DefinitionRule.OPTIONAL_FOREIGN_KEYS,
        DefinitionRule.ROW_IDS,
        DefinitionRule.CHECKS_BELONG_TO_COLUMNS,
        DefinitionRule.VIEWS_ARE_TEXT);
  }

  @Override
  public String givenName(CatalogConstraint constraint) {
    return constraint.name();
  }
}
