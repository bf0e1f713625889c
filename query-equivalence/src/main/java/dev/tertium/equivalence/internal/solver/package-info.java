/** Access to Z3: loading it on first need, lending contexts, and stopping it at a deadline. */
@NullMarked
package dev.tertium.equivalence.internal.solver;

import org.jspecify.annotations.NullMarked;
