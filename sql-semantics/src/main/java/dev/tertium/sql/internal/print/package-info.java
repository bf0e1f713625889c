/**
 * From the core back to SQL text. A query becomes a {@code Block}, into which the queries around it
 * are fused for as long as SQL's order of clauses allows.
 */
@NullMarked
package dev.tertium.sql.internal.print;

import org.jspecify.annotations.NullMarked;
