/** Two queries in, a verdict out. Start at {@link dev.tertium.equivalence.Checker}. */
@NullMarked
package dev.tertium.equivalence;

import org.jspecify.annotations.NullMarked;
