package dev.tertium.sql.internal.dialect.mariadb;

import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.mysql.MySqlProfile;
import dev.tertium.sql.internal.parse.Lexis;
import dev.tertium.sql.schema.Collation;

/** MariaDB with the collation utf8mb4_general_ci, under which trailing blanks do not count. */
public final class MariaDbProfile {
  public static final Profile PROFILE =
      MySqlProfile.declaration()
          .lexis(Lexis.MARIADB)
          .following(
              Convention.ROUNDED_VARIANCES,
              Convention.SLIDING_SUMS,
              Convention.CAST_TEXTS_LOSE_PLACES,
              Convention.UNSIGNED_FROM_ZERO,
              Convention.UNREADABLE_DATE_IS_ZERO,
              Convention.NUMBER_BESIDE_DATE_IS_DATE,
              Convention.CUTS_SECONDS,
              Convention.COMPARISONS_HIDE_NULLS,
              Convention.WINDOWS_PREFER_ALIASES,
              Convention.IGNORES_BARE_OFFSET,
              Convention.VALUES_NAMED_BY_FIRST_ROW,
              Convention.ROLLUP_NEEDS_ROWS)
          .collation(Collation.CASELESS_PADDED)
          .definitions(new MariaDbDefinitions())
          .functions(MariaDbCalls::define)
          .profile();

  private MariaDbProfile() {}
}
