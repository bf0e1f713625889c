/**
 * A statement in SQL or algebra as its author wrote it: a tree of stretches of the text, with no
 * type of the parser in it, for those who point at the text or edit it.
 */
@NullMarked
package dev.tertium.sql.internal.outline;

import org.jspecify.annotations.NullMarked;
