/**
 * The command line: the root, and one class for each command. A command reads its arguments, calls
 * the library and prints; it has no logic of its own.
 */
@NullMarked
package dev.tertium.workbench;

import org.jspecify.annotations.NullMarked;
