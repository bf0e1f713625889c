/**
 * Shows that a formula has no model. Z3 sees it without binders; whenever it finds a model, lemmas
 * about the binders that matter to that model are added.
 */
@NullMarked
package dev.tertium.equivalence.internal.prover.decision;

import org.jspecify.annotations.NullMarked;
