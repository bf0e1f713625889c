package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Lexis;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** All that is known of one dialect. The binder and the printer ask it what to do. */
public final class Profile {
  private static final ConcurrentHashMap<Dialect, Profile> FOUND = new ConcurrentHashMap<>();

  public final Lexis lexis;

  /** How texts are compared that name no collation. */
  public final Collation collation;

  public final Types types;
  public final Casts casts;
  public final Coercions coercions;
  public final Comparisons comparisons;
  public final FunctionTable functions;
  public final Spelling spelling;
  public final DefinitionRules definitions;
  public final Vocabulary vocabulary;
  private final EnumSet<Convention> conventions;

  private Profile(Declaration declared) {
    lexis = declared.lexis;
    collation = declared.collation;
    conventions = declared.conventions.clone();
    functions = declared.functions;
    spelling = declared.spelling;
    definitions = declared.definitions;
    vocabulary = declared.vocabulary;
    types = declared.types.apply(this);
    casts = declared.casts.apply(this);
    coercions = declared.coercions.apply(this);
    comparisons = declared.comparisons.apply(this);
  }

  /** A profile is found by name, since the package that declares it uses this one. */
  public static Profile of(Dialect dialect) {
    return FOUND.computeIfAbsent(dialect, Profile::find);
  }

  private static Profile find(Dialect dialect) {
    String declaring =
        switch (dialect) {
          case POSTGRES -> "postgres.PostgresProfile";
          case MYSQL -> "mysql.MySqlProfile";
          case MARIADB -> "mariadb.MariaDbProfile";
          case SQLITE -> "sqlite.SqliteProfile";
          case SIMPLE -> "simple.SimpleProfile";
        };
    String name = Profile.class.getPackageName() + "." + declaring;
    return (Profile) Try.of(() -> Class.forName(name).getField("PROFILE").get(null)).get();
  }

  public boolean follows(Convention convention) {
    return conventions.contains(convention);
  }

  /** The name that a word without quotes stands for. */
  public String unquoted(String word) {
    return follows(Convention.CASELESS_NAMES) ? word : word.toLowerCase(Locale.ROOT);
  }

  /** A function or an operator of the dialect, by its name in lower case. */
  public Typed call(String name, Typed... arguments) {
    return call(name, Vector.of(arguments));
  }

  public Typed call(String name, Seq<Typed> arguments) {
    return call(name, arguments, Call.NO_CLOCK);
  }

  /** The same, given the present time for the functions that ask for it. */
  public Typed call(String name, Seq<Typed> arguments, Supplier<Typed> clock) {
    return functions.bind(new Call(this, name, arguments, clock));
  }

  /**
   * What some operands give as a call that prints as it was written, if the dialect is an engine's.
   */
  public Typed written(String sql, Seq<Typed> operands, Typed meaning) {
    return follows(Convention.NO_ENGINE)
        ? meaning
        : Macros.abstracted(spelling.engine(), sql, operands.map(Typed::term), meaning.term())
            .orElse(() -> withClock(sql, operands.map(Typed::term), meaning.term()))
            .map(meaning::withTerm)
            .getOrElse(meaning);
  }

  /** The present time is one more operand, which the text does not show. */
  private Option<Term> withClock(String sql, Seq<Term> operands, Term meaning) {
    Seq<Term> given = operands.flatMap(it -> Nodes.of(Term.class, it));
    return Nodes.of(Term.class, meaning)
        .find(it -> ParameterTables.isClock(it) && !given.contains(it))
        .flatMap(
            clock -> Macros.abstracted(spelling.engine(), sql, operands.append(clock), meaning));
  }

  /** A value after a conversion that the engine makes by itself, and that is so not printed. */
  public Typed unasked(Typed value, Typed converted) {
    return converted.term().equals(value.term())
        ? converted
        : written("$1", Vector.of(value), converted);
  }

  /** How a dialect differs from standard SQL. */
  public static final class Declaration {
    private final EnumSet<Convention> conventions = EnumSet.noneOf(Convention.class);
    private Lexis lexis = Lexis.STANDARD;
    private Collation collation = Collation.BINARY;
    private Function<Profile, Types> types = Types::new;
    private Function<Profile, Casts> casts = Casts::new;
    private Function<Profile, Coercions> coercions = Coercions::new;
    private Function<Profile, Comparisons> comparisons = Comparisons::new;
    private final FunctionTable functions = FunctionTable.standard();
    private Vocabulary vocabulary = new Vocabulary(Vector.empty());
    private Spelling spelling = new Spelling();
    private DefinitionRules definitions = DefinitionRules.STANDARD;

    public Declaration following(Convention... more) {
      conventions.addAll(List.of(more));
      return this;
    }

    public Declaration lexis(Lexis own) {
      lexis = own;
      return this;
    }

    public Declaration collation(Collation own) {
      collation = own;
      return this;
    }

    public Declaration types(Function<Profile, Types> own) {
      types = own;
      return this;
    }

    public Declaration casts(Function<Profile, Casts> own) {
      casts = own;
      return this;
    }

    public Declaration coercions(Function<Profile, Coercions> own) {
      coercions = own;
      return this;
    }

    public Declaration comparisons(Function<Profile, Comparisons> own) {
      comparisons = own;
      return this;
    }

    public Declaration definitions(DefinitionRules own) {
      definitions = own;
      return this;
    }

    public Declaration spelling(Spelling own) {
      spelling = own;
      return this;
    }

    public Declaration functions(Consumer<FunctionTable> own) {
      own.accept(functions);
      return this;
    }

    /** Adds what a file beside {@link Vocabulary} says of the engine's functions and keywords. */
    public Declaration words(String file) {
      vocabulary = vocabulary.with(file);
      return this;
    }

    public Profile profile() {
      return new Profile(this);
    }
  }
}
