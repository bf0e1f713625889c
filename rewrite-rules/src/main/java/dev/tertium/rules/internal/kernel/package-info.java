/**
 * All that a replay trusts beside the prover: what an instance of a rule is, and when a step is
 * valid. Nothing here searches.
 */
@NullMarked
package dev.tertium.rules.internal.kernel;

import org.jspecify.annotations.NullMarked;
