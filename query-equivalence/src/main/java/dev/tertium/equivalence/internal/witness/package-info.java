/**
 * From a suspect database to a counterexample: confirming it by the reference semantics under every
 * open choice, refusing what a real engine might see otherwise, and shrinking it.
 */
@NullMarked
package dev.tertium.equivalence.internal.witness;

import org.jspecify.annotations.NullMarked;
