/** From text to ANTLR's syntax tree, and the rejections that point into that text. */
@NullMarked
package dev.tertium.sql.internal.parse;

import org.jspecify.annotations.NullMarked;
