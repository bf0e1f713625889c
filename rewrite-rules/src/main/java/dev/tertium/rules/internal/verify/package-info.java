/** Turns a rule into pairs of queries: one that the prover reads, and many that are run. */
@NullMarked
package dev.tertium.rules.internal.verify;

import org.jspecify.annotations.NullMarked;
