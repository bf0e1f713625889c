/** Finds who answered which question in a folder, an archive or a CSV file of responses. */
@NullMarked
package dev.tertium.coursework.submission;

import org.jspecify.annotations.NullMarked;
