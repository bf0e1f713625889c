/** The refuter as a whole, and the order in which it takes turns with the prover. */
@NullMarked
package dev.tertium.equivalence.internal;

import org.jspecify.annotations.NullMarked;
