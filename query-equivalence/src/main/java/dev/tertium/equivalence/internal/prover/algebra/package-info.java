/**
 * U-expressions (Chu et al., VLDB 2018): multiplicities as sums over conditions. Every constructor
 * normalises, by the identities that {@link Lemma} names.
 */
@NullMarked
package dev.tertium.equivalence.internal.prover.algebra;

import org.jspecify.annotations.NullMarked;
