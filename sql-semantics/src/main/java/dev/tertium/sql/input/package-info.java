/**
 * Where users keep SQL and rows: text files in their encodings, CSV, folders of migrations, running
 * databases, RelaX data sets and sqllogictest records.
 */
@NullMarked
package dev.tertium.sql.input;

import org.jspecify.annotations.NullMarked;
