/** SQL in and out: dialects, reading text into the core, and saying what is wrong with it. */
@NullMarked
package dev.tertium.sql;

import org.jspecify.annotations.NullMarked;
