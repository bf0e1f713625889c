/**
 * The syntax of relational algebra and of RelaX's data sets. Subscripts are handed to the SQL
 * grammar, and the binder gives the whole its meaning.
 */
@NullMarked
package dev.tertium.sql.internal.algebra;

import org.jspecify.annotations.NullMarked;
