/** What the refuter and the prover share: the question, and the time and work that it may take. */
@NullMarked
package dev.tertium.equivalence.internal.problem;

import org.jspecify.annotations.NullMarked;
