/**
 * Access to Z3: lending contexts, stopping it at a deadline, and the terms for SQL's constants and
 * functions that the prover and the search share.
 */
@NullMarked
package dev.tertium.equivalence.internal.solver;

import org.jspecify.annotations.NullMarked;
