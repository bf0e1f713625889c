/** A teacher's questions, with their tables and model answers, and the file that holds them. */
@NullMarked
package dev.tertium.coursework.assignment;

import org.jspecify.annotations.NullMarked;
