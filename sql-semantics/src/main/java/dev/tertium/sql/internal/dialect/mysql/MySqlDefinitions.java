package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.dialect.DefinitionRules;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** How MySQL runs definitions. */
public class MySqlDefinitions extends DefinitionRules {
  MySqlDefinitions() {
    this(
        Vector.of(
            DefinitionRule.OPTIONAL_COLUMN_REFERENCES,
            DefinitionRule.DROPPED_DEFAULT_IS_NOT_NULL,
            DefinitionRule.WIDE_INDEXES_SKIP_FOREIGN_KEYS));
  }

  protected MySqlDefinitions(Seq<DefinitionRule> own) {
    super(
        own.appendAll(
                Vector.of(
                    DefinitionRule.TABLE_OPTIONS,
                    DefinitionRule.INDEXES_BELONG_TO_TABLES,
                    DefinitionRule.DROPPED_COLUMNS_LEAVE_INDEXES,
                    DefinitionRule.DANGLING_FOREIGN_KEYS,
                    DefinitionRule.KEYS_FOLLOW_NAMES,
                    DefinitionRule.AUTO_INCREMENT,
                    DefinitionRule.TRIMMED_LABELS))
            .toJavaArray(DefinitionRule[]::new));
  }

  @Override
  public String name(
      CatalogTable table,
      CatalogConstraint constraint,
      Seq<String> columns,
      Predicate<String> isTaken) {
    if (!constraint.hasIndex()) {
      String prefix = prefix(constraint, table.name());
      return prefix
          + (1
              + table
                  .constraints(constraint.kind())
                  .map(CatalogConstraint::name)
                  .filter(name -> name.matches("(?i)" + Pattern.quote(prefix) + "\\d{1,9}"))
                  .map(name -> Integer.parseInt(name.substring(prefix.length())))
                  .max()
                  .getOrElse(0));
    }
    String base =
        constraint.kind() == Kind.PRIMARY_KEY
            ? "PRIMARY"
            : table
                .columns()
                .map(CatalogColumn::name)
                .find(columns.head()::equalsIgnoreCase)
                .getOrElse("functional_index");
    return first(n -> n == 0 ? base : base + "_" + (n + 1), isTaken);
  }

  @Override
  public String givenName(CatalogConstraint constraint) {
    return constraint.kind() == Kind.PRIMARY_KEY ? "PRIMARY" : constraint.name();
  }

  @Override
  public String nameAfterRenaming(CatalogConstraint constraint, String table, String renamed) {
    String prefix = prefix(constraint, table);
    return !constraint.hasIndex()
            && constraint.name().regionMatches(true, 0, prefix, 0, prefix.length())
        ? prefix(constraint, renamed) + constraint.name().substring(prefix.length())
        : constraint.name();
  }

  @Override
  public String collationOf(String characterSet) {
    return switch (characterSet) {
      case "binary" -> "binary";
      case "utf8mb4" -> "utf8mb4_0900_ai_ci";
      case "latin1" -> "latin1_swedish_ci";
      default -> characterSet + "_general_ci";
    };
  }

  @Override
  public boolean keepsForeignKeys(String engine) {
    return engine.equals("innodb");
  }

  @Override
  public boolean holdsOwnRows(String engine) {
    return engine.matches("innodb|myisam|aria|memory|heap|archive|csv|rocksdb|tokudb");
  }

  private static String prefix(CatalogConstraint constraint, String table) {
    return TableDefinition.unqualified(table)
        + (constraint.kind() == Kind.CHECK ? "_chk_" : "_ibfk_");
  }
}
