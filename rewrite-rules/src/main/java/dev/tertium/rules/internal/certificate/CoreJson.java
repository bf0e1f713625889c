package dev.tertium.rules.internal.certificate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.macro.Macro;
import dev.tertium.sql.internal.macro.Opaque;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The core as JSON, by the shape of its records: a record is an array of its name and its
 * components, a list or an option is an array, and anything else is a number or a text. Reading
 * follows the declared types, so it can build nothing but the core.
 */
final class CoreJson {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private static final Map<Class<?>, Function<String, ?>> LEAVES =
      HashMap.<Class<?>, Function<String, ?>>empty()
          .put(String.class, text -> text)
          .put(int.class, Integer::valueOf)
          .put(Integer.class, Integer::valueOf)
          .put(long.class, Long::valueOf)
          .put(Long.class, Long::valueOf)
          .put(double.class, Double::valueOf)
          .put(
              boolean.class,
              text -> Vector.of(true, false).find(it -> it.toString().equals(text)).get())
          .put(BigDecimal.class, BigDecimal::new)
          .put(LocalDate.class, LocalDate::parse)
          .put(LocalDateTime.class, LocalDateTime::parse)
          .put(Duration.class, Duration::parse)
          .put(
              BasePredicate.class,
              text ->
                  constant(
                      Vector.<Object>of((Object[]) Comparison.values())
                          .appendAll(Vector.of(StandardPredicate.values())),
                      text))
          .put(
              ScalarFunction.class,
              text -> constant(Builtin.all().appendAll(Vector.of(SqliteFunction.values())), text));

  private CoreJson() {}

  static JsonNode write(Object value) {
    if (value instanceof Record record) {
      ArrayNode array = JSON.arrayNode().add(record.getClass().getSimpleName());
      for (RecordComponent component : record.getClass().getRecordComponents()) {
        array.add(write(Try.of(() -> component.getAccessor().invoke(record)).get()));
      }
      return array;
    }
    if (value instanceof Iterable<?> parts) {
      ArrayNode array = JSON.arrayNode();
      parts.forEach(part -> array.add(write(part)));
      return array;
    }
    return value instanceof Integer number ? JSON.numberNode(number) : JSON.textNode(tag(value));
  }

  /** Throws {@link IllegalArgumentException} unless the JSON is that of such a value. */
  static <T> T read(JsonNode json, Class<T> type) {
    return type.cast(
        Try.of(() -> value(json, type))
            .getOrElseThrow(
                failure -> new IllegalArgumentException("no " + type.getSimpleName(), failure)));
  }

  private static Object value(JsonNode json, Type type) {
    if (type instanceof ParameterizedType container) {
      require(json.isArray() && (container.getRawType() != Option.class || json.size() <= 1));
      Seq<Object> parts =
          Vector.ofAll(json).map(part -> value(part, container.getActualTypeArguments()[0]));
      return container.getRawType() == Option.class ? parts.headOption() : parts;
    }
    Seq<Class<?>> cases = cases((Class<?>) type);
    if (!json.isArray()) {
      require(json.isValueNode() && !json.isNull());
      return LEAVES
          .get((Class<?>) type)
          .<Object>map(leaf -> leaf.apply(json.asText()))
          .getOrElse(
              () ->
                  constant(
                      cases
                          .filter(Class::isEnum)
                          .flatMap(it -> Arrays.asList(it.getEnumConstants())),
                      json.asText()));
    }
    Class<?> record =
        cases.find(it -> it.isRecord() && it.getSimpleName().equals(json.path(0).asText())).get();
    Seq<RecordComponent> components = Vector.of(record.getRecordComponents());
    require(json.size() == components.size() + 1);
    Object[] arguments =
        components
            .zipWithIndex((component, i) -> value(json.get(i + 1), component.getGenericType()))
            .toJavaArray();
    return Try.of(
            () ->
                record
                    .getConstructor(
                        components.map(RecordComponent::getType).toJavaArray(Class<?>[]::new))
                    .newInstance(arguments))
        .get();
  }

  private static Seq<Class<?>> cases(Class<?> type) {
    if (type == ScalarFunction.class) {
      return Vector.of(Macro.class, Opaque.class);
    }
    return type.isInterface() && type.isSealed()
        ? Vector.of(type.getPermittedSubclasses()).flatMap(CoreJson::cases)
        : Vector.of(type);
  }

  private static Object constant(Seq<?> constants, String tag) {
    return constants.find(it -> tag(it).equals(tag)).get();
  }

  private static String tag(Object leaf) {
    if (leaf instanceof Enum<?> constant) {
      return (leaf instanceof Builtin ? constant.getDeclaringClass().getSimpleName() + "." : "")
          + constant.name();
    }
    return leaf.toString();
  }

  private static void require(boolean shape) {
    if (!shape) {
      throw new IllegalArgumentException("the JSON has another shape");
    }
  }
}
