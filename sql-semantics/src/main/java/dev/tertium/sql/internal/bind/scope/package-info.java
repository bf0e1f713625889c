/** What a name means while a query is being bound, and the tables that are still open. */
@NullMarked
package dev.tertium.sql.internal.bind.scope;

import org.jspecify.annotations.NullMarked;
