/**
 * The translations between the logics. Both directions say when a condition is true and when it is
 * false, and differ only where a NULL meets a predicate.
 */
@NullMarked
package dev.tertium.sql.internal.calculus.translate;

import org.jspecify.annotations.NullMarked;
