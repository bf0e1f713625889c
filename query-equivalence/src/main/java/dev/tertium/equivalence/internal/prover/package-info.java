/** Proves that two queries are equivalent on every database, or says where the proof stuck. */
@NullMarked
package dev.tertium.equivalence.internal.prover;

import org.jspecify.annotations.NullMarked;
