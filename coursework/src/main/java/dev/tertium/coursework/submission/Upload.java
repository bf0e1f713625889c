package dev.tertium.coursework.submission;

import dev.tertium.coursework.assignment.Question;
import io.vavr.control.Either;
import io.vavr.control.Option;

/**
 * A file, or a cell of a table of responses.
 *
 * @param path its place below the folder or in the archive, with slashes
 * @param text what it holds, or why that cannot be read
 */
record Upload(String path, Either<String, String> text) {
  /** An upload, with who handed it in, and for which question if its name says so. */
  record Named(Upload upload, String student, Option<Question> question) {}
}
