/**
 * What is true of the functions that arithmetic cannot define, as conditions that are never false.
 * A proof may use them as it uses a CHECK.
 */
@NullMarked
package dev.tertium.sql.internal.law;

import org.jspecify.annotations.NullMarked;
