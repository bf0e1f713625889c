/** What the refuter and the prover share, and the order in which they take turns. */
@NullMarked
package dev.tertium.equivalence.internal;

import org.jspecify.annotations.NullMarked;
