/** Binds queries clause by clause, and the statements that change rows. */
@NullMarked
package dev.tertium.sql.internal.bind.query;

import org.jspecify.annotations.NullMarked;
