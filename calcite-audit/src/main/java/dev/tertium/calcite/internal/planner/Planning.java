package dev.tertium.calcite.internal.planner;

import dev.tertium.calcite.internal.translate.RelTree;
import dev.tertium.sql.schema.Schema;
import io.vavr.control.Either;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.DelegatingTypeSystem;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.fun.SqlLibrary;
import org.apache.calcite.sql.fun.SqlLibraryOperatorTableFactory;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;

/** Turns SQL into Calcite's first plan, in which subqueries are still expressions. */
public record Planning(SchemaPlus schema) {
  /** Names as in PostgreSQL, but any case will do. */
  private static final SqlParser.Config PARSER =
      SqlParser.config()
          .withUnquotedCasing(Casing.TO_LOWER)
          .withCaseSensitive(false)
          .withConformance(SqlConformanceEnum.LENIENT);

  private static final SqlOperatorTable OPERATORS =
      SqlLibraryOperatorTableFactory.INSTANCE.getOperatorTable(
          SqlLibrary.STANDARD, SqlLibrary.POSTGRESQL);

  /** A CASE of 'a' and 'bc' is a VARCHAR, and no text is padded unasked. */
  private static final RelDataTypeSystem TYPES =
      new DelegatingTypeSystem(RelDataTypeSystem.DEFAULT) {
        @Override
        public boolean shouldConvertRaggedUnionTypesToVarying() {
          return true;
        }
      };

  /** Over the tables of a schema, with their NOT NULL and their keys. */
  public static Planning over(Schema tables) {
    SchemaPlus root = CalciteSchema.createRootSchema(false, false).plus();
    tables.tables().forEach(table -> root.add(table.name(), new MemoryTable(table)));
    root.add("text", types -> types.createSqlType(SqlTypeName.VARCHAR));
    return new Planning(root);
  }

  /** The syntax tree of a query, or why Calcite refuses it. */
  public static Either<String, SqlNode> parse(String sql) {
    return Attempts.of(() -> SqlParser.create(sql.replaceFirst(";\\s*$", ""), PARSER).parseQuery())
        .filterOrElse(it -> it.isA(SqlKind.QUERY), it -> "it is no query");
  }

  /** The plan of a query, or why Calcite refuses it. */
  public Either<String, RelTree> plan(String sql) {
    return parse(sql).flatMap(query -> Attempts.of(() -> RelTree.of(convert(query))));
  }

  CalciteCatalogReader catalog(RelDataTypeFactory types) {
    CalciteSchema home = CalciteSchema.from(schema);
    return new CalciteCatalogReader(
        home.root(),
        home.path(null),
        types,
        CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "false"));
  }

  private RelNode convert(SqlNode query) {
    JavaTypeFactory types = new JavaTypeFactoryImpl(TYPES);
    CalciteCatalogReader catalog = catalog(types);
    SqlValidator validator =
        SqlValidatorUtil.newValidator(
            SqlOperatorTables.chain(OPERATORS, catalog),
            catalog,
            types,
            SqlValidator.Config.DEFAULT
                .withIdentifierExpansion(true)
                .withConformance(PARSER.conformance()));
    VolcanoPlanner planner = new VolcanoPlanner();
    planner.addRelTraitDef(ConventionTraitDef.INSTANCE);

    planner.setExecutor(RexUtil.EXECUTOR);
    // The first plan stays close to the text, so that the rules have something to do.
    SqlToRelConverter.Config literally =
        SqlToRelConverter.config()
            .withInSubQueryThreshold(Integer.MAX_VALUE)
            .withRemoveSortInSubQuery(false)
            .addRelBuilderConfigTransform(
                builder ->
                    builder
                        .withSimplify(false)
                        .withSimplifyValues(false)
                        .withBloat(-1)
                        .withAggregateUnique(true));
    return new SqlToRelConverter(
            (row, text, path, view) -> {
              throw new UnsupportedOperationException("views are not expanded");
            },
            validator,
            catalog,
            RelOptCluster.create(planner, new RexBuilder(types)),
            StandardConvertletTable.INSTANCE,
            literally)
        .convertQuery(validator.validate(query), false, true)
        .project();
  }
}
