package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Lexis;
import dev.tertium.sql.schema.Collation;

/** MySQL with its default collation, and without ONLY_FULL_GROUP_BY. */
public final class MySqlProfile {
  public static final Profile PROFILE =
      declaration()
          .following(
              Convention.BINARY_JSON,
              Convention.VALUES_NUMBERED_FROM_ZERO,
              Convention.SET_OPERATORS_LOSE_NULLS)
          .comparisons(MySql8Comparisons::new)
          .functions(MySql8Calls::define)
          .functions(MySqlJson::define)
          .profile();

  private MySqlProfile() {}

  /** What it shares with MariaDB. */
  public static Profile.Declaration declaration() {
    return new Profile.Declaration()
        .lexis(Lexis.MYSQL)
        .collation(Collation.CASELESS)
        .following(
            Convention.CASELESS_NAMES,
            Convention.COLUMNS_NAMED_AS_WRITTEN,
            Convention.TEXTS_NAME_THEMSELVES,
            Convention.WEAK_TYPING,
            Convention.ZERO_DATES,
            Convention.OPTIONAL_KEY_CHECKS,
            Convention.OVERFLOW_GIVES_NULL,
            Convention.LOCALE_ORDER,
            Convention.NULL_FOR_ZERO_DIVISOR,
            Convention.NULL_IS_LEAST,
            Convention.TIGHT_BITWISE_AND,
            Convention.NO_POSTFIX_NULL_TESTS,
            Convention.IN_ONE_IS_EQUALITY,
            Convention.ALIASES_AFTER_WHERE,
            Convention.SIGNED_POSITIONS,
            Convention.LOOSE_GROUPING,
            Convention.DROPS_GROUP_BY_UNDER_IN,
            Convention.NAMED_SEPARATOR,
            Convention.FLOAT_VARIANCES,
            Convention.DECIMAL_SUM_OF_BIGINT,
            Convention.DUAL,
            Convention.REPEATED_TABLE_NAMES,
            Convention.CROSS_JOIN_IS_INNER,
            Convention.SHARED_COLUMNS_AS_DECLARED,
            Convention.RECURSION_STORES_AS_SEED,
            Convention.REPLACE,
            Convention.EXISTS_SKIPS_MERGING,
            Convention.UPSERT_SEES_OWN_WRITES,
            Convention.NULL_IS_NEXT_NUMBER,
            Convention.OPAQUE_ROUTINES,
            Convention.NO_SIGNED_BIT_AGGREGATES,
            Convention.DOUBLE_ARITHMETIC,
            Convention.LOOSE_INTERVAL_SUM,
            Convention.LIMITED_CHANGES,
            Convention.ON_DUPLICATE_KEY,
            Convention.KEYS_CHECKED_BY_ROW,
            Convention.JOINS_BEFORE_SET,
            Convention.SEQUENTIAL_ASSIGNMENTS)
        .definitions(new MySqlDefinitions())
        .types(MySqlTypes::new)
        .casts(MySqlCasts::new)
        .coercions(MySqlCoercions::new)
        .comparisons(MySqlComparisons::new)
        .functions(MySqlOperators::define)
        .functions(MySqlCalls::define)
        .functions(MySqlDateCalls::define)
        .functions(Unsigned::define)
        .words("mysql")
        .spelling(new MySqlSpelling());
  }
}
