/**
 * An expression with all that is known of its type: width, scale, padding, collation and affinity.
 */
@NullMarked
package dev.tertium.sql.internal.typing;

import org.jspecify.annotations.NullMarked;
