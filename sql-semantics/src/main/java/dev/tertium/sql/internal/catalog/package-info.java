/**
 * An engine's system catalogue, as data: what was declared, under the engine's own names and still
 * as SQL text, so that later statements can alter it.
 */
@NullMarked
package dev.tertium.sql.internal.catalog;

import org.jspecify.annotations.NullMarked;
