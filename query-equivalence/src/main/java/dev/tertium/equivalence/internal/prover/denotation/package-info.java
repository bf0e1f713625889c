/** The reference semantics read symbolically: from a two-valued query to its U-expression. */
@NullMarked
package dev.tertium.equivalence.internal.prover.denotation;

import org.jspecify.annotations.NullMarked;
