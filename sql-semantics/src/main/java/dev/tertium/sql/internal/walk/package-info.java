/** The children of each node of the core, for traversals that only look and build nothing. */
@NullMarked
package dev.tertium.sql.internal.walk;

import org.jspecify.annotations.NullMarked;
