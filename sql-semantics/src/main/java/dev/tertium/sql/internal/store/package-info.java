/**
 * Tables under their constraints: what each constraint asks of the rows, and a persistent store in
 * which an insertion costs no more than the rows that it adds.
 */
@NullMarked
package dev.tertium.sql.internal.store;

import org.jspecify.annotations.NullMarked;
