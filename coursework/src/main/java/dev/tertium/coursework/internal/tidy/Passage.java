package dev.tertium.coursework.internal.tidy;

/**
 * A statement that was found in a text.
 *
 * @param before the comments and prose since the statement before it
 * @param after the comment on its last line
 */
record Passage(String text, String before, String after) {}
