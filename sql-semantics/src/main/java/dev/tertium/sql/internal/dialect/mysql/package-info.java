/** The profile of MySQL, from 8.4 on. */
@NullMarked
package dev.tertium.sql.internal.dialect.mysql;

import org.jspecify.annotations.NullMarked;
