/** Finds the queries on which a rewrite that is written in Java is worth checking. */
@NullMarked
package dev.tertium.rules.internal.testing;

import org.jspecify.annotations.NullMarked;
