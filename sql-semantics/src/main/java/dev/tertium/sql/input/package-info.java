/**
 * Users' files, as they are saved in practice: text in its encodings, CSV, migrations, RelaX data
 * sets and sqllogictest records.
 */
@NullMarked
package dev.tertium.sql.input;

import org.jspecify.annotations.NullMarked;
