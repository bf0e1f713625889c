package dev.tertium.sql.internal.parse;

import io.vavr.collection.HashSet;
import io.vavr.collection.Set;

/** The words that cannot stand bare as the name of a table or a column. */
public final class Keywords {
  public static final Set<String> EVERYWHERE =
      words(
          """
          all alter analyse analyze and any array as asc asymmetric authorization between binary
          both by case cast check collate collation column concurrently constraint create cross
          current_catalog current_date current_role current_schema current_time current_timestamp
          current_user default deferrable delete desc distinct do drop else end escape except exists
          false fetch filter for foreign freeze from full grant group grouping having ilike in
          initially inner insert intersect interval into is isnull join lateral leading left like
          limit localtime localtimestamp natural not notnull null offset on only or order outer over
          overlaps placing primary recursive references returning right row select session_user set
          similar some symmetric system_user table tablesample then to trailing true union unique
          update user using values variadic verbose when where window with
          """);

  /** Those that MySQL, MariaDB or SQLite reserves besides. */
  public static final Set<String> OUTSIDE_POSTGRES =
      words(
          """
          accessible add asensitive autoincrement before bigint blob call cascade change char
          character commit condition continue convert cube cume_dist cursor database databases
          day_hour day_microsecond day_minute day_second dec decimal declare delayed
          delete_domain_id dense_rank describe deterministic distinctrow div do_domain_ids double
          dual each elseif empty enclosed escaped exit explain first_value float float4 float8 force
          fulltext function general generated get glob groups high_priority hour_microsecond
          hour_minute hour_second if ignore ignore_domain_ids ignore_server_ids index infile inout
          insensitive int int1 int2 int3 int4 int8 integer iterate key keys kill lag last_value lead
          leave linear lines load lock long longblob longtext loop low_priority match maxvalue
          mediumblob mediumint mediumtext middleint minute_microsecond minute_second mod modifies
          no_write_to_binlog nothing nth_value ntile numeric of optimize option optionally out
          outfile page_checksum parse_vcol_expr partition percent_rank portion precision procedure
          purge raise range rank read read_write reads real ref_system_id regexp release rename
          repeat replace require resignal restrict return revoke rlike row_number rows schema
          schemas second_microsecond sensitive separator show signal slow smallint spatial specific
          sql sql_big_result sql_calc_found_rows sql_small_result sqlexception sqlstate sqlwarning
          ssl starting stats_auto_recalc stats_persistent stats_sample_pages stored straight_join
          system terminated tinyblob tinyint tinytext transaction trigger undo unlock unsigned usage
          use utc_date utc_time utc_timestamp value varbinary varchar varcharacter varying virtual
          while write xor year_month zerofill
          """);

  private Keywords() {}

  private static Set<String> words(String text) {
    return HashSet.of(text.strip().split("\\s+", -1));
  }
}
