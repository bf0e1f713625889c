/**
 * Computing with constants: numbers, texts, dates and patterns. It knows values, but not the core.
 */
@NullMarked
package dev.tertium.sql.internal.scalar;

import org.jspecify.annotations.NullMarked;
