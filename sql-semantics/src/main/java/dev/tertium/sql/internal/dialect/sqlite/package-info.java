/** The profile of SQLite. */
@NullMarked
package dev.tertium.sql.internal.dialect.sqlite;

import org.jspecify.annotations.NullMarked;
