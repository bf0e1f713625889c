/** SQL's scalar values and their types, typed NULLs among them. */
@NullMarked
package dev.tertium.sql.value;

import org.jspecify.annotations.NullMarked;
