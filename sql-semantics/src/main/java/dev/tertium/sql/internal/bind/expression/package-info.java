/** Binds expressions: names, literals, conditions, calls, aggregates and windows. */
@NullMarked
package dev.tertium.sql.internal.bind.expression;

import org.jspecify.annotations.NullMarked;
