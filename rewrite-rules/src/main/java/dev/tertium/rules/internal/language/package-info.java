/** The rule language: what a rule declares, and how its text is read. */
@NullMarked
package dev.tertium.rules.internal.language;

import org.jspecify.annotations.NullMarked;
