/**
 * What is known of a core query without running it: keys, NULLs, errors, and the orders that it
 * depends on. Every answer is safe: no means "not known".
 */
@NullMarked
package dev.tertium.sql.internal.analysis;

import org.jspecify.annotations.NullMarked;
