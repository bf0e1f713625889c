/** The built-in functions. Each is one entry: its names, types, NULLs, SQL text and evaluation. */
@NullMarked
package dev.tertium.sql.internal.function;

import org.jspecify.annotations.NullMarked;
