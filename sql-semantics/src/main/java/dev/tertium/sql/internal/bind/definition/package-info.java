/** Binds CREATE, ALTER and DROP, each to the schema that it leaves. */
@NullMarked
package dev.tertium.sql.internal.bind.definition;

import org.jspecify.annotations.NullMarked;
