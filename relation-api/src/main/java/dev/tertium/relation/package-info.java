/** K-relations as an abstract data type (§4 of the paper). Nothing here knows of SQL. */
@NullMarked
package dev.tertium.relation;

import org.jspecify.annotations.NullMarked;
