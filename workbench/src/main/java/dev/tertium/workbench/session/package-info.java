/**
 * Running scripts for a user: the tables that they build up, the shell, and the forms in which
 * results and traces are printed.
 */
@NullMarked
package dev.tertium.workbench.session;

import org.jspecify.annotations.NullMarked;
