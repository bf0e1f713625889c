package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Part;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Target;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.antlr.v4.runtime.Token;

/** Reads the constraints and indexes that one statement declares for a table. */
final class ConstraintSyntax {
  /** The words with which a constraint begins, after its name. */
  static final String START = "PRIMARY KEY|UNIQUE|FOREIGN KEY|CHECK|EXCLUDE USING|EXCLUDE (";

  private final WorkingCatalog db;
  private final String table;
  private Seq<CatalogConstraint> declared = Vector.empty();
  private Seq<TokenReader> expressions = Vector.empty();

  ConstraintSyntax(WorkingCatalog db, String table) {
    this.db = db;
    this.table = table;
  }

  /** What has been read, in order. */
  Seq<CatalogConstraint> declared() {
    return declared;
  }

  /** The conditions among it, as they were written. */
  Seq<TokenReader> expressions() {
    return expressions;
  }

  void add(CatalogConstraint constraint) {
    declared = declared.append(constraint);
  }

  boolean isAtConstraint(TokenReader in) {
    return in.at("CONSTRAINT|" + START)
        || (db.rules.follows(DefinitionRule.TABLE_OPTIONS) && in.at("KEY|INDEX|FULLTEXT|SPATIAL"));
  }

  /** The name after CONSTRAINT; the empty one if there is none. */
  String label(TokenReader in) {
    return in.accept("CONSTRAINT") && !in.at(START) ? optionalName(in, "") : "";
  }

  /** A constraint of the table. SQLite needs no comma between two. */
  void ofTable(TokenReader in) {
    do {
      TokenReader start = in.copy();
      int before = declared.size();
      String label = label(in);
      if (in.accept("FOREIGN KEY")) {
        String index = optionalName(in, "");
        foreignKey(
            in, label, index, CatalogConstraint.of(Kind.FOREIGN_KEY, db.nameList(in.group())));
      } else if (in.accept("CHECK")) {
        add(traits(in, CatalogConstraint.check(label, condition(in.group()))));
      } else {
        key(in, label);
      }
      if (start.has("IF NOT EXISTS") && exists(declared.last())) {
        declared = declared.take(before);
      }
    } while (in.at("CONSTRAINT|" + START));
    in.finish("this option of a constraint");
  }

  /** A constraint in the declaration of a column, if one comes next. */
  boolean ofColumn(TokenReader in, String label, String column) {
    CatalogConstraint bare =
        CatalogConstraint.of(Kind.UNIQUE, Vector.of(column))
            .withName(label)
            .with(CatalogConstraint.Flag.ON_COLUMN);
    if (in.accept("PRIMARY KEY|KEY")) {
      add(traits(in, bare.withKind(Kind.PRIMARY_KEY)));
    } else if (in.accept("UNIQUE KEY|UNIQUE")) {
      CatalogConstraint key = traits(in, bare);
      declared = declared.remove(key).append(key);
    } else if (in.accept("CHECK")) {
      add(traits(in, bare.withKind(Kind.CHECK).withCondition(Option.of(condition(in.group())))));
    } else if (in.at("REFERENCES")) {
      foreignKey(in, label, "", bare.withKind(Kind.FOREIGN_KEY));
    } else {
      return false;
    }
    return true;
  }

  /** What follows the table's name in CREATE INDEX. */
  void index(TokenReader in, CatalogConstraint bare) {
    CatalogConstraint index = withParts(in, bare);
    add(in.accept("WHERE") ? index.withCondition(Option.of(condition(in.rest()))) : index);
    in.finish("this option of an index");
  }

  private void key(TokenReader in, String label) {
    Kind kind =
        in.accept("PRIMARY KEY")
            ? Kind.PRIMARY_KEY
            : in.accept("UNIQUE")
                ? Kind.UNIQUE
                : in.accept("EXCLUDE") ? Kind.EXCLUSION : Kind.INDEX;
    if (kind == Kind.INDEX && !in.at("FULLTEXT|SPATIAL|KEY|INDEX")) {
      throw in.unexpected();
    }
    in.skip("FULLTEXT|SPATIAL|KEY|INDEX");
    CatalogConstraint bare =
        CatalogConstraint.of(kind, Vector.empty()).withName(optionalName(in, label));
    CatalogConstraint key = withParts(in, bare);
    add(in.accept("WHERE") ? traits(in, key.withCondition(Option.of(condition(in.group())))) : key);
  }

  private void foreignKey(TokenReader in, String label, String index, CatalogConstraint bare) {
    in.expect("REFERENCES");
    TokenReader place = in.copy();
    Seq<String> path = db.path(in);
    // MySQL looks beside the table that refers, and not in the current database.
    String parent =
        db.rules.follows(DefinitionRule.TABLE_OPTIONS) && path.size() == 1
            ? Option.of(Catalog.beside(table, path.head()))
                .map(it -> db.relation(it).getOrElse(it))
                .get()
            : db.likelyRelation(path).getOrElse(db.newName(path));
    boolean mayDangle =
        db.rules.follows(DefinitionRule.OPTIONAL_FOREIGN_KEYS)
            || (db.rules.follows(DefinitionRule.DANGLING_FOREIGN_KEYS)
                && db.settings.containsKey(Catalog.KEYS_UNCHECKED));
    if (!db.tables.containsKey(parent) && !mayDangle && db.keepsForeignKeys(table)) {
      db.await(parent, place);
    }
    Target target =
        new Target(parent, in.optionalGroup().map(db::nameList).getOrElse(Vector.empty()));
    CatalogConstraint key =
        traits(
            in,
            bare.withTarget(Option.of(target))
                .withName(
                    label.isEmpty()
                            && db.rules.follows(DefinitionRule.FOREIGN_KEYS_NAMED_AS_INDEXES)
                        ? index
                        : label));
    if (db.rules.follows(DefinitionRule.INDEXES_BELONG_TO_TABLES)) {
      add(
          CatalogConstraint.of(Kind.INDEX, key.columns())
              .withName(label.isEmpty() ? index : label)
              .with(CatalogConstraint.Flag.IMPLICIT));
    }
    boolean isOptional =
        db.rules.follows(DefinitionRule.OPTIONAL_FOREIGN_KEYS)
            || (key.is(CatalogConstraint.Flag.ON_COLUMN)
                && db.rules.follows(DefinitionRule.OPTIONAL_COLUMN_REFERENCES));
    // Only an engine that always checks a foreign key tells the ways of matching apart.
    CatalogConstraint matched =
        db.rules.follows(DefinitionRule.FOREIGN_KEYS_DEPEND_ON_KEYS)
            ? key
            : key.without(CatalogConstraint.Flag.MATCH_FULL);
    add(isOptional ? matched.with(CatalogConstraint.Flag.NOT_VALID) : matched);
  }

  /** The options that may stand around a constraint's columns. */
  static CatalogConstraint traits(TokenReader in, CatalogConstraint bare) {
    CatalogConstraint constraint = bare;
    while (true) {
      if (in.accept("DEFERRABLE|INITIALLY DEFERRED")) {
        constraint = constraint.with(CatalogConstraint.Flag.DEFERRABLE);
      } else if (in.accept("ON DELETE|ON UPDATE")) {
        constraint = action(in, constraint);
      } else if (in.accept("ON CONFLICT IGNORE|ON CONFLICT REPLACE")) {
        constraint = constraint.with(CatalogConstraint.Flag.RESOLVES_CONFLICTS);
      } else if (in.at("DESC") && constraint.is(CatalogConstraint.Flag.ON_COLUMN)) {
        in.next();
        constraint = constraint.with(CatalogConstraint.Flag.DESCENDING);
      } else if (in.accept(
          "USING INDEX TABLESPACE|TABLESPACE|USING|ON CONFLICT|COMMENT|WITH PARSER|KEY_BLOCK_SIZE|ALGORITHM|LOCK")) {
        in.accept("=");
        in.next();
      } else if (in.at("WITH (")) {
        in.next();
        in.group();
      } else if (!in.accept(
          "NOT DEFERRABLE|INITIALLY IMMEDIATE|ENFORCED|NULLS DISTINCT|MATCH SIMPLE|MATCH PARTIAL|VISIBLE|INVISIBLE|ASC|NOT IGNORED|IGNORED")) {
        Option<CatalogConstraint.Flag> flag =
            Vector.of(
                    CatalogConstraint.Flag.NOT_VALID,
                    CatalogConstraint.Flag.NOT_ENFORCED,
                    CatalogConstraint.Flag.NO_INHERIT,
                    CatalogConstraint.Flag.NULLS_NOT_DISTINCT,
                    CatalogConstraint.Flag.MATCH_FULL)
                .find(it -> in.accept(it.name().replace('_', ' ')));
        if (flag.isEmpty()) {
          return constraint;
        }
        constraint = constraint.with(flag.get());
      }
    }
  }

  private static CatalogConstraint action(TokenReader in, CatalogConstraint key) {
    if (in.accept("NO ACTION|RESTRICT")) {
      return key;
    }
    in.expect("CASCADE|SET NULL|SET DEFAULT");
    in.optionalGroup();
    return key.with(CatalogConstraint.Flag.CASCADES);
  }

  private CatalogConstraint withParts(TokenReader in, CatalogConstraint bare) {
    CatalogConstraint key = traits(in, bare);
    TokenReader list = in.group();
    if (list.isDone()) {
      throw list.unexpected();
    }
    Seq<Part> payload =
        in.accept("INCLUDE")
            ? db.nameList(in.group()).map(name -> new Part(name, Option.none(), true))
            : Vector.empty();
    return traits(in, key.withParts(list.items().map(this::part).appendAll(payload)));
  }

  private Part part(TokenReader item) {
    TokenReader key = item.atLeastOneUntil("ASC|DESC|NULLS|WITH|AUTOINCREMENT");
    TokenReader whole = key.copy();
    if (key.has("WITHOUT OVERLAPS")) {
      throw key.place(Rejection.unsupported("a key on periods"));
    }
    while (key.at("(") && isAllInParentheses(key)) {
      key = key.group();
    }
    Seq<Token> tokens = key.tokens();
    String first =
        tokens.headOption().filter(TokenReader::isName).map(db.names::of).getOrElse("expr");
    String after = tokens.drop(1).map(Token::getText).mkString(" ");
    if (!tokens.isEmpty()
        && TokenReader.isName(tokens.head())
        && !key.at("TRUE|FALSE|NULL")
        && after.matches("(?i)|(\\w+ \\. )?\\w+_ops")) {
      return Part.of(first);
    }
    SqlText text = new SqlText(db);
    return after.matches("\\( \\d+ \\)")
        ? new Part(
            first,
            Option.of("LEFT(" + text.quoted(first) + ", " + tokens.get(2).getText() + ")"),
            false)
        : new Part(
            after.matches("(?is)\\((?:[^()]|\\([^()]*\\))*\\)|(::|COLLATE) .*") ? first : "expr",
            Option.of(text.unqualified(whole, table)),
            false);
  }

  private static boolean isAllInParentheses(TokenReader in) {
    TokenReader rest = in.copy();
    rest.group();
    return rest.isDone();
  }

  private String condition(TokenReader in) {
    expressions = expressions.append(in);
    return new SqlText(db).unqualified(in, table);
  }

  private String optionalName(TokenReader in, String otherwise) {
    in.accept("IF NOT EXISTS");
    return in.at("(|USING|NULLS") ? otherwise : db.name(in);
  }

  private boolean exists(CatalogConstraint constraint) {
    String name = db.rules.givenName(constraint);
    return db.table(table)
        .constraints()
        .appendAll(declared.init().reject(it -> it.is(CatalogConstraint.Flag.IMPLICIT)))
        .exists(
            it ->
                it.hasIndex() == constraint.hasIndex()
                    && db.names.same(
                        it.name(),
                        name.isEmpty() && constraint.hasIndex()
                            ? constraint.columns().head()
                            : name));
  }
}
