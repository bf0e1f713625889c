/** How large and how deep a statement may be, and the stack on which all within that can run. */
@NullMarked
package dev.tertium.sql.internal.limit;

import org.jspecify.annotations.NullMarked;
