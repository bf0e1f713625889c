package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Lexis;

/** SQLite. */
public final class SqliteProfile {
  public static final Profile PROFILE =
      new Profile.Declaration()
          .lexis(Lexis.SQLITE)
          .following(
              Convention.CASELESS_NAMES,
              Convention.UNKNOWN_NAMES_ARE_TEXTS,
              Convention.COLUMNS_NAMED_AS_WRITTEN,
              Convention.WEAK_TYPING,
              Convention.DYNAMIC_TYPING,
              Convention.OPTIONAL_KEY_CHECKS,
              Convention.NULL_FOR_ZERO_DIVISOR,
              Convention.NULL_IS_LEAST,
              Convention.CHAINED_COMPARISONS,
              Convention.SAME_AS_TRUE_IS_TRUE,
              Convention.SUBQUERY_GIVES_FIRST_ROW,
              Convention.ALIASES_EVERYWHERE,
              Convention.SIGNED_POSITIONS,
              Convention.NULL_TESTS_AS_POSITIONS,
              Convention.LOOSE_GROUPING,
              Convention.LOOSE_COLUMNS_FOLLOW_EXTREME,
              Convention.REPEATED_TABLE_NAMES,
              Convention.NUMBERED_NAMESAKES,
              Convention.CROSS_JOIN_IS_INNER,
              Convention.OUTER_JOIN_WITHOUT_CONDITION,
              Convention.COMMA_IS_JOIN,
              Convention.SHARED_COLUMNS_IN_PLACE,
              Convention.SET_OPERATORS_LEFT_TO_RIGHT,
              Convention.IMPLICIT_RECURSION,
              Convention.RECURSES_ROW_BY_ROW,
              Convention.NO_PREFIXED_TEXTS,
              Convention.COMMON_TABLES_BIND_LATE,
              Convention.NEGATIVE_LIMIT,
              Convention.NAMES_REACH_FORWARD,
              Convention.EXISTS_SKIPS_MERGING,
              Convention.UPSERT_SEES_OWN_WRITES,
              Convention.NULL_IS_NEXT_NUMBER,
              Convention.OPAQUE_ROUTINES,
              Convention.NO_SIGNED_BIT_AGGREGATES,
              Convention.DOUBLE_ARITHMETIC,
              Convention.FLOAT_AVERAGES,
              Convention.NO_STATISTICS,
              Convention.FORWARD_DISTANCES,
              Convention.INSERT_OR_IGNORE,
              Convention.INSERT_SKIPS_GENERATED,
              Convention.UPDATE_SEES_OWN_WRITES,
              Convention.REPLACE)
          .definitions(new SqliteDefinitions())
          .types(SqliteTypes::new)
          .casts(SqliteCasts::new)
          .coercions(SqliteCoercions::new)
          .comparisons(Affinity::new)
          .functions(SqliteCalls::define)
          .functions(SqliteJson::define)
          .words("sqlite")
          .spelling(new SqliteSpelling())
          .profile();

  private SqliteProfile() {}
}
