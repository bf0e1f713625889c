/** The profile of the dialect for teaching, which no engine has. */
@NullMarked
package dev.tertium.sql.internal.dialect.simple;

import org.jspecify.annotations.NullMarked;
