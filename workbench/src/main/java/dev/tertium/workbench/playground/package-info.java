/**
 * The playground's server: the page, the guards at its door, and the worker processes that answer
 * its questions. It knows nothing of SQL.
 */
@NullMarked
package dev.tertium.workbench.playground;

import org.jspecify.annotations.NullMarked;
