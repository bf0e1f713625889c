/**
 * The table of functions and operators. Each is one entry: its names, types, NULLs, failures, SQL
 * text, evaluation and exact meaning.
 */
@NullMarked
package dev.tertium.sql.internal.function;

import org.jspecify.annotations.NullMarked;
