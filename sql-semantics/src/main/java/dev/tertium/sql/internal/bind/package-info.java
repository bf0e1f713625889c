/**
 * From the syntax tree to the core. The binders ask a profile what to do, and never which dialect
 * it is.
 */
@NullMarked
package dev.tertium.sql.internal.bind;

import org.jspecify.annotations.NullMarked;
