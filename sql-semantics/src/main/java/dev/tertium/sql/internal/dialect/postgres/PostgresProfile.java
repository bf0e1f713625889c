package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;

/** PostgreSQL. */
public final class PostgresProfile {
  public static final Profile PROFILE =
      new Profile.Declaration()
          .following(
              Convention.COLUMNS_NAMED_BY_FORM,
              Convention.UNTYPED_LITERALS,
              Convention.SPECIAL_VALUES,
              Convention.LOCALE_ORDER,
              Convention.EMPTY_SELECT_LIST,
              Convention.DECIMAL_SUM_OF_BIGINT,
              Convention.SHORT_INSERTS,
              Convention.CLAUSES_ENTER_PARENTHESES,
              Convention.LOOSE_PREFIX_OPERATORS,
              Convention.FUNCTIONS_IN_FROM,
              Convention.ROWS_AS_VALUES)
          .types(PostgresTypes::new)
          .casts(PostgresCasts::new)
          .coercions(PostgresCoercions::new)
          .comparisons(PostgresComparisons::new)
          .functions(PostgresCalls::define)
          .functions(Instants::define)
          .functions(PostgresPatterns::define)
          .functions(PostgresArrays::define)
          .functions(PostgresJson::define)
          .words("postgres")
          .profile();

  private PostgresProfile() {}
}
