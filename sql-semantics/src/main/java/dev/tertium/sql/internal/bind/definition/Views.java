package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogView;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Binds views when they are made, and keeps them in step with what they read. */
record Views(WorkingCatalog db) {
  /** Among a view's words, this says that it may read columns which it does not name. */
  static final String ALL_COLUMNS = "*";

  private static final String CHANGED = "a view of something that a later statement changes";

  /** What follows CREATE VIEW, or MySQL's ALTER VIEW. */
  void create(TokenReader in, TokenReader modifiers) {
    boolean isTolerant = in.accept("IF NOT EXISTS");
    TokenReader place = in.copy();
    String name = Option.of(db.newName(db.path(in))).map(it -> db.relation(it).getOrElse(it)).get();
    if (db.relation(name).isDefined()) {
      if (isTolerant) {
        return;
      }
      if (modifiers.has("TEMP|TEMPORARY")) {
        db.omit(name, "a temporary view that hides another");
        return;
      }
      if (!modifiers.has("OR REPLACE|ALTER") && !db.isLeftOut(name)) {
        throw place.place(Rejection.invalid("\"" + name + "\" exists already"));
      }
      db.tables = db.tables.remove(name);
    }
    Seq<String> columns = in.optionalGroup().map(db::nameList).getOrElse(Vector.empty());
    if (in.accept("WITH")) {
      in.group();
    }
    in.expect("AS");
    TokenReader query = in.until("WITH CHECK OPTION|WITH CASCADED CHECK|WITH LOCAL CHECK");
    if (modifiers.has("RECURSIVE")) {
      db.omit(name, "a recursive view");
    } else if (query.text().contains("'") && new SessionSettings(db).readsLiteralsOtherwise()) {
      db.omit(
          name,
          "a view whose literals are read under another collation, time zone or style of dates");
    } else {
      bind(
          new CatalogView(
              name, Option.of(query.text()), columns, HashSet.empty(), db.searchPath, unread("")),
          Option.of(query));
    }
  }

  /** Brings the views up to date with what a statement has changed. */
  void follow(Catalog before) {
    Set<String> replaced =
        db.tables
            .keysIterator()
            .reject(before.tables()::containsKey)
            .toSet()
            .addAll(
                before
                    .views()
                    .keySet()
                    .union(db.views.keySet())
                    .filter(it -> !before.views().get(it).equals(db.views.get(it))));
    for (CatalogTable old :
        before.tables().valuesIterator().reject(it -> db.tables.get(it.name()).contains(it))) {
      Option<CatalogTable> altered =
          db.tables
              .valuesIterator()
              .find(it -> it.id() == old.id())
              .filter(it -> it.omission().equals(old.omission()));
      if (altered.isEmpty()) {
        replaced = replaced.add(old.name());
        dropReaders(old);
        readers(old.name())
            .filter(view -> reads(view, old.name()))
            .forEach(view -> put(detached(view)));
      } else if (!altered.get().name().equals(old.name())
          || !altered.get().columns().equals(old.columns())) {
        readers(old.name()).forEach(view -> alter(view, old, altered.get()));
      }
    }
    boolean isKept = db.rules.follows(DefinitionRule.VIEWS_FOLLOW_NAMES);
    // Those that read a view went with it, or follow it to its new name. Their texts say neither.
    before
        .views()
        .keySet()
        .filter(name -> isKept && !db.views.containsKey(name))
        .flatMap(this::readers)
        .forEach(view -> put(view.withQuery(Option.none())));
    // Where a view is kept as it was bound, a new table is nothing to it.
    rebind(
        replaced
            .toVector()
            .flatMap(
                name ->
                    readers(name)
                        .reject(
                            view ->
                                view.name().equals(name)
                                    || (isKept
                                        && view.bound().isRight()
                                        && !before.views().containsKey(name)
                                        && !(before.tables().containsKey(name)
                                            && reads(view, name))))));
  }

  /**
   * A view whose table has gone. In the next of that name, a subquery's names may find other
   * columns.
   */
  private CatalogView detached(CatalogView view) {
    return view.withQuery(
        view.query()
            .filter(
                text ->
                    db.rules.follows(DefinitionRule.VIEWS_ARE_TEXT)
                        || !text.matches("(?is).*\\bSELECT\\b.*\\(\\s*SELECT\\b.*")));
  }

  private void dropReaders(CatalogTable dropped) {
    if (!db.rules.follows(DefinitionRule.DANGLING_FOREIGN_KEYS)
        && !db.tables.containsKey(dropped.name())) {
      db.views = db.views.filterValues(view -> !reads(view, dropped.name()));
    }
  }

  private void alter(CatalogView view, CatalogTable old, CatalogTable table) {
    Seq<CatalogColumn> used =
        old.columns()
            .filter(
                it -> view.words().contains(ALL_COLUMNS) || view.words().contains(word(it.name())));
    Seq<CatalogColumn> renamed =
        used.filter(it -> successor(it, table).exists(now -> !now.name().equals(it.name())));
    boolean isRenamed = !old.name().equals(table.name()) || !renamed.isEmpty();
    boolean isRetyped =
        used.exists(it -> !successor(it, table).exists(now -> now.typedAs(it).equals(now)));
    boolean isText = db.rules.follows(DefinitionRule.VIEWS_ARE_TEXT);
    if (view.bound().isLeft()
        || (!isRenamed && (isText || (isRetyped && reads(view, old.name()))))) {
      rebind(Vector.of(isRenamed && isText ? view.withQuery(Option.none()) : view));
    } else if (reads(view, old.name())
        && (isRetyped || (isRenamed && !db.rules.follows(DefinitionRule.VIEWS_FOLLOW_NAMES)))) {
      put(
          detached(view)
              .withQuery(detached(view).query().filter(any -> !isText))
              .withBound(
                  unread(
                      "a view of " + old.name() + ", in which a later statement changes a name")));
    } else if (reads(view, old.name())) {
      // Its text may now mean something else: a new column can hide one of an outer query.
      boolean isCaptured =
          table
              .columns()
              .exists(
                  it ->
                      view.words().contains(word(it.name()))
                          && db.findColumn(old, it.name()).isEmpty());
      put(
          view.withBound(
                  view.bound()
                      .map(
                          it -> new View(it.name(), it.columns(), adapted(it.query(), old, table))))
              .withQuery(view.query().filter(any -> !isRenamed && !isCaptured))
              .withWords(
                  view.words()
                      .add(word(table.name()))
                      .addAll(
                          renamed.flatMap(it -> successor(it, table)).map(it -> word(it.name())))));
    }
  }

  /**
   * A query in which an altered table stands as it was. It does not read the columns that are gone.
   */
  private Query adapted(Query query, CatalogTable old, CatalogTable table) {
    Binding now =
        new TableDefinition(
                table.name(), table.columns().map(new ColumnBinder(db)::bind), Vector.empty())
            .binding();
    return new Rewriter() {
      @Override
      public Table table(Table read, int depth) {
        if (!(read instanceof Table.Stored stored && stored.name().equals(old.name()))) {
          return super.table(read, depth);
        }
        Seq<Term> columns =
            old.columns()
                .zipWith(
                    stored.types(),
                    (column, type) ->
                        table
                            .columns()
                            .indexWhereOption(it -> it.id() == column.id())
                            .map(now.attributes(0)::get)
                            .filter(it -> it.type() == type)
                            .getOrElse(new Term.Constant(Value.nullOf(type))));
        return columns.equals(now.attributes(0))
            ? now.table()
            : new Table.Derived(
                new Query.Select(
                    Quantifier.ALL,
                    columns.zipWith(old.columns().map(CatalogColumn::name), Item::new),
                    Vector.of(now),
                    Condition.TRUE));
      }
    }.query(query, 0);
  }

  /**
   * Reads some views anew, with those that read them. Each round binds those that read only what is
   * there.
   */
  private void rebind(Seq<CatalogView> views) {
    Seq<CatalogView> waiting =
        views.appendAll(views.flatMap(view -> readers(view.name()))).distinctBy(CatalogView::name);
    for (CatalogView view : waiting) {
      put(view.bound().isLeft() ? view : view.withBound(unread(CHANGED)));
    }
    int before = Integer.MAX_VALUE;
    while (waiting.size() < before) {
      before = waiting.size();
      waiting = waiting.reject(view -> view.query().isDefined() && bind(view, Option.none()));
    }
  }

  /** Binds a view from its text, or from its tokens in the statement that makes it. */
  private boolean bind(CatalogView view, Option<TokenReader> written) {
    String text = view.query().get();
    Set<String> own = new SqlText(db).words(text);
    Set<String> words =
        own.union(
            db.views
                .values()
                .filter(it -> own.contains(word(it.name())))
                .flatMap(CatalogView::words)
                .toSet());
    boolean hasStar =
        db.reader(text)
            .tokens()
            .map(Token::getText)
            .mkString(" ")
            .matches("(?is)(.* )?((SELECT|DISTINCT|ALL|[,.)]) \\* (FROM|,)|NATURAL|TABLE) .*");
    CatalogView read = view.withWords(hasStar ? words.add(ALL_COLUMNS) : words);
    // A star is expanded when the view is made, so its text cannot be read again.
    Option<String> lasting =
        view.query().filter(any -> !hasStar || db.rules.follows(DefinitionRule.VIEWS_ARE_TEXT));
    Seq<String> searchPath = db.searchPath;
    try {
      db.searchPath = view.searchPath();
      put(
          read.withBound(Either.right(view(view, written.getOrElse(() -> db.reader(text)))))
              .withQuery(lasting));
      return true;
    } catch (Rejection rejection) {
      if (written.isDefined() && db.purpose == WorkingCatalog.Purpose.DATABASE) {
        throw rejection;
      }
      Diagnostic cause =
          rejection.within(
              written.isDefined()
                  ? db.statement
                  : new Span(new Source(view.name(), text), 0, text.length()));
      // An engine that keeps the names as it once resolved them may well run the view.
      boolean isDoubtful =
          written.isEmpty()
              && cause.kind() == Diagnostic.Kind.INVALID
              && !db.rules.follows(DefinitionRule.VIEWS_ARE_TEXT);
      put(
          read.withBound(isDoubtful ? unread(CHANGED) : Either.left(cause))
              .withQuery(cause.kind() == Diagnostic.Kind.INVALID ? view.query() : lasting));
      return false;
    } finally {
      db.searchPath = searchPath;
    }
  }

  private View view(CatalogView view, TokenReader text) {
    if (text.isDone()) {
      throw text.unexpected();
    }
    Binder binder = db.binder(new SchemaProjection(db).schema());
    BoundQuery query =
        new QueryBinder(binder, NameScope.EMPTY).ofView(text.parse(SqlParser::query));
    if (view.columns().size() > query.query().arity()) {
      throw Rejection.invalid("the view names more columns than its query has");
    }
    Seq<String> names = view.columns().appendAll(query.query().names().drop(view.columns().size()));
    if (binder.follows(Convention.COLUMNS_NAMED_AS_WRITTEN)
        && !binder.follows(Convention.NUMBERED_NAMESAKES)
        && names.distinct().size() < names.size()) {
      throw Rejection.unsupported("a view with two columns of one name");
    }
    return new View(
        view.name(),
        names.zipWith(
            query.shapes(),
            (name, shape) ->
                Column.of(
                    name,
                    binder.follows(Convention.DYNAMIC_TYPING) ? shape.ofView() : shape.domain())),
        new EarlierZone().query(query.query(), 0));
  }

  /** The views that may read a table or a view. */
  private Seq<CatalogView> readers(String name) {
    return db.views.values().filter(view -> view.words().contains(word(name)));
  }

  private static boolean reads(CatalogView view, String table) {
    return view.bound()
        .exists(
            it ->
                Nodes.of(Table.Stored.class, it.query())
                    .exists(stored -> stored.name().equals(table)));
  }

  private static Option<CatalogColumn> successor(CatalogColumn column, CatalogTable table) {
    return table.columns().find(it -> it.id() == column.id());
  }

  private static String word(String name) {
    return TableDefinition.unqualified(name).toLowerCase(Locale.ROOT);
  }

  private Either<Diagnostic, View> unread(String cause) {
    return Either.left(Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, cause).at(db.statement));
  }

  private void put(CatalogView view) {
    db.views = db.views.put(view.name(), view);
  }
}
