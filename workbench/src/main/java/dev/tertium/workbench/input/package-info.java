/**
 * What users hand to a command: arguments that may be files or text, and files as people save them.
 * Everything here refuses bad input with a message that names the cause.
 */
@NullMarked
package dev.tertium.workbench.input;

import org.jspecify.annotations.NullMarked;
