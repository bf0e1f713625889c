/** The profile of PostgreSQL. */
@NullMarked
package dev.tertium.sql.internal.dialect.postgres;

import org.jspecify.annotations.NullMarked;
