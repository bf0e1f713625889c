/**
 * The reference semantics ⟦·⟧ (§5 and the appendix), one clause to a method. It uses only the
 * relation ADT and {@code Sem}, is never optimised, and is what every other path is held to.
 */
@NullMarked
package dev.tertium.sql.internal.calculus.reference;

import org.jspecify.annotations.NullMarked;
