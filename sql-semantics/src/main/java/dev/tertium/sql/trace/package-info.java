/**
 * Why a query returns what it does: traces, and results in other semirings. Everything here watches
 * the reference semantics at work; nothing here evaluates a query in a way of its own.
 */
@NullMarked
package dev.tertium.sql.trace;

import org.jspecify.annotations.NullMarked;
