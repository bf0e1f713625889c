/**
 * What all commands share: their streams, their exit codes, their common options, and the table in
 * which they print rows.
 */
@NullMarked
package dev.tertium.workbench.console;

import org.jspecify.annotations.NullMarked;
