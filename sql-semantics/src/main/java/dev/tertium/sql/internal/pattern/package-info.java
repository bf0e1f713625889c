/**
 * Regular expressions: how they are read and matched, and which texts match some patterns and no
 * others.
 */
@NullMarked
package dev.tertium.sql.internal.pattern;

import org.jspecify.annotations.NullMarked;
