/**
 * From the syntax tree to the core. Only this stage knows names, scopes, sugar, implicit casts and
 * dialects.
 */
@NullMarked
package dev.tertium.sql.internal.bind;

import org.jspecify.annotations.NullMarked;
