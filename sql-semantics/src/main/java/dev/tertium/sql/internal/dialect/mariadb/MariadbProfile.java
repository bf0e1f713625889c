package dev.tertium.sql.internal.dialect.mariadb;

import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.mysql.MysqlProfile;
import dev.tertium.sql.schema.Collation;

/** MariaDB with the collation utf8mb4_general_ci, under which trailing blanks do not count. */
public final class MariadbProfile {
  public static final Profile PROFILE =
      MysqlProfile.declaration()
          .collation(Collation.CASELESS_PADDED)
          .following(Convention.ROUNDED_VARIANCES)
          .definitions(new MariaDbDefinitions())
          .profile();

  private MariadbProfile() {}
}
