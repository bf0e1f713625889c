/** Checking pairs for the command line: reading them, running them apart, and showing verdicts. */
@NullMarked
package dev.tertium.workbench.verdict;

import org.jspecify.annotations.NullMarked;
