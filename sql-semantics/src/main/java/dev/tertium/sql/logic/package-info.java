/** Truth values as an abstract type, SEM (§5.1), with its two- and three-valued instances. */
@NullMarked
package dev.tertium.sql.logic;

import org.jspecify.annotations.NullMarked;
