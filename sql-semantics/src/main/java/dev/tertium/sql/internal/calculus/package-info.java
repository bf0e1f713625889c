/**
 * The paper, clause by clause: {@code reference} has the semantics, and {@code translate} the
 * translations between the logics. A reader starts here. Nothing in it is optimised.
 */
@NullMarked
package dev.tertium.sql.internal.calculus;

import org.jspecify.annotations.NullMarked;
