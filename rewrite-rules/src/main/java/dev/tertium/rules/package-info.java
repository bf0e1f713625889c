/** Rewrite rules as data: read them, verify them, optimise by them, and replay the certificate. */
@NullMarked
package dev.tertium.rules;

import org.jspecify.annotations.NullMarked;
