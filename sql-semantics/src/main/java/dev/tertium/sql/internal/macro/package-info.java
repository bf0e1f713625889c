/**
 * Calls that are kept as they were written, so that they can be printed again: with their meaning,
 * or as opaque.
 */
@NullMarked
package dev.tertium.sql.internal.macro;

import org.jspecify.annotations.NullMarked;
