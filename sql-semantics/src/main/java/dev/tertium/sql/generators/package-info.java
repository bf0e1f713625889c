/**
 * Random schemas, databases and well-formed queries, for properties about SQL. They can be drawn
 * from a seed, or used with jqwik, which then shrinks them.
 */
@NullMarked
package dev.tertium.sql.generators;

import org.jspecify.annotations.NullMarked;
