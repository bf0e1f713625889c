package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Coercions;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.DateDigits;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** How MySQL compares values of different types. */
class MySqlComparisons extends Comparisons {
  private static final int FLOAT_DIGITS = 15;

  MySqlComparisons(Profile profile) {
    super(profile);
  }

  /** Beside JSON, a literal is a scalar of JSON. Beside bytes, a text is its bytes. */
  @Override
  protected Option<Typed> encoded(Typed value, Shape type) {
    boolean isLiteral =
        value.term() instanceof Term.Constant
            && !value.isNullLiteral()
            && value.shape().domain().standIn().isEmpty();
    if (type.standsFor(Encoding.MYSQL_JSON)
        && isLiteral
        && !value.type().isTemporal()
        && value.type() != SqlType.FLOAT) {
      Value constant = value.constant().get();
      return Option.of(
          Typed.of(
              value.type() == SqlType.TEXT
                  ? JsonFunction.QUOTE.compute(constant)
                  : Value.of(constant.toString())));
    }
    if (type.standsFor(Encoding.BYTES) && MySqlCasts.isUtf8(value)) {
      return Option.of(value);
    }
    // What a function gives is compared with a literal as a text.
    Option<Typed> same =
        isLiteral
            ? Coercions.literal(value, type).filter(it -> it.term().equals(value.term()))
            : super.encoded(value, type);
    if (same.isEmpty() && type.standsFor("uuid")) {
      throw Rejection.unsupported("comparing a UUID with what is not written as one");
    }
    return same;
  }

  /**
   * An average is not rounded beside a float, and a float with places is beside an exact number.
   */
  @Override
  public Condition compare(Comparison comparison, Typed left, Typed right) {
    return left.type() == SqlType.FLOAT || right.type() == SqlType.FLOAT
        ? compareUnrounded(
            comparison, FixedFloats.beside(left, right), FixedFloats.beside(right, left))
        : super.compare(comparison, left, right);
  }

  /** Some of these collations put punctuation first, and a UUID may begin with its last part. */
  @Override
  protected Term ordered(Typed key) {
    if (key.shape().standsFor("uuid")) {
      return super.ordered(key.withShape(Shape.of(StandIns.unknown("uuid"))));
    }
    return key.shape().domain().collation() == Collation.PLAIN_CASELESS_PADDED
        ? Implicit.PLAIN_PUNCTUATION.of(super.ordered(key))
        : super.ordered(key);
  }

  /** BETWEEN and IN are printed as plain comparisons, which must not round either. */
  @Override
  public Condition compareUnrounded(Comparison comparison, Typed left, Typed right) {
    BinaryOperator<Typed> kept =
        (value, other) ->
            value.rounded().equals(value) || other.type() == SqlType.FLOAT || showsManyPlaces(other)
                ? value
                : profile.written("CAST($1 AS DECIMAL(65, 30))", Vector.of(value), value);
    return super.compareUnrounded(comparison, kept.apply(left, right), kept.apply(right, left));
  }

  /** All the branches of a chain become texts at once, each from its own type and unrounded. */
  @Override
  public Seq<Typed> stacked(Typed left, Typed right) {
    Seq<Typed> both = Vector.of(left, right);
    if (both.exists(it -> it.shape().has(Shape.Mark.MIXED) && it.type() != SqlType.TEXT)
        && both.exists(it -> it.type() == SqlType.TEXT)) {
      throw Rejection.unsupported("a column of texts and of several other types");
    }
    if (both.exists(it -> !it.rounded().equals(it))
        && both.exists(
            it ->
                it.type() == SqlType.FLOAT
                    || it.type() == SqlType.TEXT
                    || it.type().isTemporal())) {
      throw Rejection.unsupported("a column of quotients and of values that are not exact numbers");
    }
    if (both.exists(
            it ->
                it.type() == SqlType.DECIMAL
                    && !it.shape().scale().contains(0)
                    && !it.shape().has(Shape.Mark.AFFINITY)
                    && !(it.term() instanceof Term.Constant))
        && !both.forAll(
            it -> it.type().isNumeric() || it.type() == SqlType.BOOLEAN || it.isNullLiteral())) {
      throw Rejection.unsupported(
          "a column of texts and of computed decimals, whose zero may lose its places");
    }
    return super.stacked(left, right);
  }

  /** One number among texts makes numbers of all. */
  @Override
  public Seq<Typed> alike(Seq<Typed> operands) {
    requireOneReading(operands.head(), operands.tail());
    boolean asNumbers =
        !operands.exists(it -> it.type().isTemporal())
            && operands.exists(it -> profile.coercions.asValue(it).type().isNumeric());
    return operands.map(it -> asNumbers && it.type() == SqlType.TEXT ? asNumber(it, operands) : it);
  }

  /**
   * MySQL reads a text as the date or number that it is compared with. What may be no real date,
   * such as '2020-02-31', it compares by its digits.
   */
  @Override
  protected Typed towards(Typed value, Typed other) {
    if (FixedFloats.mayHidePlaces(value) && other.shape().scale().isDefined()) {
      // Which of BETWEEN, IN and the like round it depends on where they stand.
      return Typed.of(FixedFloats.asShown(value, value.shape().scale().get()).term());
    }
    if (FixedFloats.isFixed(other)
        && value.type() == SqlType.FLOAT
        && value.constant().isDefined()) {
      return FixedFloats.unnarrowed(profile, value);
    }

    if (value.shape().isSingle()) {
      return Typed.of(value.term());
    }
    if (value.type() == SqlType.TEXT && other.type().isTemporal()) {
      return moment(value)
          .map(moment -> narrowed(moment, other.type()))
          .getOrElse(() -> digits(value));
    }
    if (value.type().isTemporal() && other.type() == SqlType.TEXT && moment(other).isEmpty()) {
      return Typed.call(
          MySqlFunction.MOMENT_DIGITS, profile.coercions.to(value, SqlType.TIMESTAMP));
    }
    if (value.type() == SqlType.TEXT && other.type().isNumeric()) {
      return asNumber(value, Vector.of(other));
    }
    if (value.type().isNumeric() && other.type() == SqlType.TIMESTAMP) {
      throw Rejection.unsupported("comparing a timestamp with a number");
    }
    if (value.type().isNumeric() && other.type() == SqlType.DATE) {
      return besideDate(value);
    }
    return value.type() == SqlType.DATE && other.type().isNumeric()
        ? profile.coercions.to(value, SqlType.INTEGER)
        : value;
  }

  @Override
  public Seq<Typed> listed(Seq<Typed> items, Typed sought) {
    requireOneReading(sought, items);
    return super.listed(items, sought);
  }

  /** MariaDB unquotes what json_extract gives, but only in a plain comparison. */
  @Override
  public void requireOneReading(Typed value, Seq<Typed> others) {
    Seq<Typed> all = others.prepend(value).reject(Typed::isNullLiteral);
    if (all.exists(it -> it.shape().standsFor(Encoding.MYSQL_JSON) || isExtracted(it))) {
      throw Rejection.unsupported("JSON in BETWEEN, IN or CASE");
    }
    if (others
            .filter(it -> it.type() == SqlType.TEXT && value.type() == SqlType.TEXT)
            .map(it -> collating(value.shape(), it.shape()).domain())
            .distinct()
            .size()
        > 1) {
      throw Rejection.unsupported("texts of several collations in BETWEEN, IN or CASE");
    }
    if (others.size() > 1
        && !value.shape().standsFor(Encoding.BYTES)
        && others.exists(it -> it.shape().standsFor(Encoding.BYTES))) {
      throw Rejection.unsupported("bytes among other values in BETWEEN, IN or CASE");
    }
    if (value.shape().standsFor("year")
        && others.exists(it -> !it.constant().exists(year -> year.toString().length() == 4))) {
      throw Rejection.unsupported("a short year in BETWEEN, IN or CASE");
    }
    Seq<Typed> rest = all.reject(it -> it.type().isTemporal());
    boolean isPlain =
        rest.size() == all.size()
            || (rest.forAll(
                    it ->
                        it.type() == SqlType.TEXT
                            && !it.constant().exists(text -> !text.toString().matches("\\d{4}.*")))
                && (rest.size() <= 1
                    || (value.type().isTemporal()
                        && !rest.exists(it -> it.term() instanceof Term.Case))))
            || (value.type() == SqlType.DATE
                && rest.equals(others)
                && rest.forAll(it -> it.type().isNumeric()));
    if (!isPlain) {
      throw Rejection.unsupported("dates among values of other types in BETWEEN, IN or CASE");
    }
  }

  /** It does not once a subquery has stored it, and which subqueries are stored is not known. */
  @Override
  protected Comparisons.Operands operands(Typed left, Typed right, Function<Typed, Term> key) {
    if (Vector.of(left, right)
        .exists(it -> isExtracted(it) && !(it.term() instanceof Term.Apply))) {
      throw Rejection.unsupported("comparing what json_extract gives in a subquery");
    }
    return super.operands(left, right, key);
  }

  private static boolean isExtracted(Typed value) {
    return value.shape().name().startsWith("json_extract(");
  }

  private static Option<Value> moment(Typed text) {
    return text.constant().flatMap(it -> Literals.parse(it.toString(), SqlType.TIMESTAMP));
  }

  /**
   * A text is compared with numbers as a float, which shows only beyond 15 digits. A literal beside
   * a column is exact.
   */
  private Typed asNumber(Typed text, Seq<Typed> others) {
    Typed exact = profile.coercions.to(text, SqlType.DECIMAL);
    Seq<Typed> numbers =
        others.filter(it -> it.type() == SqlType.INTEGER || it.type() == SqlType.DECIMAL);
    boolean isExact =
        text.isTextLiteral()
            ? !isLong(exact) || numbers.forAll(it -> it.shape().has(Shape.Mark.AFFINITY))
            : !numbers.exists(it -> isLong(it) && isFloatBesideText(it));
    return isExact ? exact : profile.coercions.to(exact, SqlType.FLOAT);
  }

  /** Whether an exact number becomes a float when it is compared with a text. */
  protected boolean isFloatBesideText(Typed number) {
    return number.type() == SqlType.DECIMAL && !number.shape().isUnsigned();
  }

  private static boolean isLong(Typed number) {
    return number
        .constant()
        .fold(
            () ->
                number.shape().bits()
                    > (number.type() == SqlType.INTEGER ? Integer.SIZE + 1 : FLOAT_DIGITS),
            it -> it.isNotNull() && Numbers.exact(it).precision() > FLOAT_DIGITS);
  }

  /** A midnight beside a date is a date. */
  private Typed narrowed(Value moment, SqlType type) {
    Typed day = profile.coercions.to(Typed.of(moment), type);
    return profile.coercions.to(day, SqlType.TIMESTAMP).constant().contains(moment)
        ? day
        : Typed.of(moment);
  }

  private static Typed digits(Typed text) {
    Typed digits =
        Typed.call(
            MySqlFunction.AS_MOMENT_DIGITS,
            Macros.opened(text.term()) instanceof Term.Case
                ? Typed.call(Implicit.REAL_DATE, text)
                : text);
    if (text.isTextLiteral() && digits.constant().isEmpty()) {
      throw Rejection.unsupported("reading a date that is not written as '2020-01-31'");
    }
    return digits;
  }

  /** MySQL reads a constant such as 190102 as a date only beside a stored column, and not in IN. */
  private Typed besideDate(Typed number) {
    if (number
        .constant()
        .filter(Value::isNotNull)
        .map(Numbers::exact)
        .exists(DateDigits::isDateInOtherForm)) {
      throw Rejection.unsupported("a date that is written as a number, but not as YYYYMMDD");
    }
    return profile.follows(Convention.NUMBER_BESIDE_DATE_IS_DATE)
        ? Typed.call(Conversion.AS_DATE_DIGITS, profile.coercions.to(number, SqlType.INTEGER))
        : number;
  }

  /** Whether a number shows as many places as a quotient does. */
  static boolean showsManyPlaces(Typed number) {
    return number.shape().scale().exists(places -> places >= MySqlOperators.EXTRA_PLACES);
  }
}
