/** The profile of MariaDB, as its differences from MySQL. */
@NullMarked
package dev.tertium.sql.internal.dialect.mariadb;

import org.jspecify.annotations.NullMarked;
