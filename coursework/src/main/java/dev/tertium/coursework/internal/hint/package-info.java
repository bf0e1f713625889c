/** Searches for the smallest edit of a student's own text that the checker proves right. */
@NullMarked
package dev.tertium.coursework.internal.hint;

import org.jspecify.annotations.NullMarked;
