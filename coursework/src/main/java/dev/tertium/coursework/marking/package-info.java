/** Gives each answer its verdict, points and feedback, and groups the answers of a class. */
@NullMarked
package dev.tertium.coursework.marking;

import org.jspecify.annotations.NullMarked;
