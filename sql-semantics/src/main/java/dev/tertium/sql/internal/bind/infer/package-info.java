/** Guesses the tables and parameters that statements use and nobody declared. */
@NullMarked
package dev.tertium.sql.internal.bind.infer;

import org.jspecify.annotations.NullMarked;
