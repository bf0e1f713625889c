/** Finds the queries in a text as people hand it in, among labels, prose, prompts and output. */
@NullMarked
package dev.tertium.coursework.internal.tidy;

import org.jspecify.annotations.NullMarked;
