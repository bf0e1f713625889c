/** What a database may hold (tables, domains, constraints), what it holds, and statements on it. */
@NullMarked
package dev.tertium.sql.schema;

import org.jspecify.annotations.NullMarked;
