/**
 * Which assumptions a proof leans on. Each that could matter is withheld in turn, by weakening the
 * problem, and is named if the weaker problem is not proved.
 */
@NullMarked
package dev.tertium.equivalence.internal.assumption;

import org.jspecify.annotations.NullMarked;
