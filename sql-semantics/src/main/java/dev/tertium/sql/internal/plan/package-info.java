/**
 * The fast path: a core query compiled to a tree of operators that push rows to one another. The
 * tree is immutable; all that changes while it runs is in one {@code Run}.
 */
@NullMarked
package dev.tertium.sql.internal.plan;

import org.jspecify.annotations.NullMarked;
