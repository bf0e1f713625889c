/**
 * D. Richard Hipp's sqllogictest: reads its files, and holds an engine to the results in them.
 * Values are written as its driver for SQLite writes them.
 */
@NullMarked
package dev.tertium.sql.internal.slt;

import org.jspecify.annotations.NullMarked;
