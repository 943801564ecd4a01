package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.objects.internal.Nearest;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Typed access to the keys of one mapping. It refuses keys that are not listed. */
final class Keys {
  private static final Pattern WHOLE =
      Pattern.compile("[+-]?(0|[1-9]\\d*(_\\d+)*|[1-9]\\d{0,2}([,' ]\\d{3})+)(\\.00?)?");

  private final Value.Mapping mapping;
  private final String prefix;
  private final Map<String, String> places;

  Keys(Value.Mapping mapping, String prefix, List<String> valid, Map<String, String> places) {
    this.mapping = mapping;
    this.prefix = prefix;
    this.places = places;
    mapping
        .entries()
        .forEach(
            (key, value) -> {
              if (!valid.contains(Value.normal(key))) {
                throw value
                    .place()
                    .error("unknown key '" + prefix + key + "'" + Nearest.hint(key, valid));
              }
              places.put(prefix + Value.normal(key), value.place().label());
            });
  }

  boolean has(String key) {
    return mapping.get(key) != null;
  }

  @Nullable Value get(String key) {
    return mapping.get(key);
  }

  BadInputException error(String key, String cause) {
    Value value = mapping.get(key);
    return (value == null ? mapping : value).place().error("'" + prefix + key + "' " + cause);
  }

  Value.Mapping mapping(String key, String example) {
    Value value = mapping.get(key);
    if (value == null || (value instanceof Value.Scalar scalar && scalar.text().isEmpty())) {
      return new Value.Mapping(mapping.place(), Map.of());
    }
    if (value instanceof Value.Mapping inner) {
      return inner;
    }
    throw error(key, "must be a mapping, such as " + example + ", not " + describe(value));
  }

  Keys inner(String key, String example, List<String> valid) {
    return new Keys(mapping(key, example), prefix + key + ".", valid, places);
  }

  Value.@Nullable Scalar scalar(String key) {
    Value value = mapping.get(key);
    return value == null ? null : scalar(value, prefix + key);
  }

  /** Returns the items of a list. One item may stand without brackets. */
  List<Value.Scalar> list(String key) {
    Value value = mapping.get(key);
    if (value instanceof Value.Sequence sequence) {
      return sequence.items().stream().map(item -> scalar(item, prefix + key)).toList();
    }
    return value == null ? List.of() : List.of(scalar(value, prefix + key));
  }

  long number(String key, long otherwise, long least, long most) {
    Value.Scalar value = scalar(key);
    return value == null ? otherwise : number(value, prefix + key, least, most);
  }

  /** Returns which of {@code valid} was given, or the first of them. */
  String choice(String key, List<String> valid) {
    Value.Scalar value = scalar(key);
    return value == null ? valid.get(0) : choice(value, prefix + key, valid);
  }

  /** Returns the constant whose name was given, or the first of them. */
  <E extends Enum<E>> E constant(String key, E[] constants) {
    List<String> names = Arrays.stream(constants).map(one -> Value.normal(one.name())).toList();
    return constants[names.indexOf(choice(key, names))];
  }

  boolean flag(String key) {
    return choice(key, List.of("false", "true", "no", "yes", "off", "on")).matches("true|yes|on");
  }

  static Value.Scalar scalar(Value value, String key) {
    if (value instanceof Value.Scalar scalar && !scalar.text().isEmpty()) {
      return scalar;
    }
    throw value.place().error("'" + key + "' must be a word or a number, not " + describe(value));
  }

  static String choice(Value.Scalar value, String key, List<String> valid) {
    String name = Value.normal(value.text());
    if (!valid.contains(name)) {
      throw value
          .place()
          .error("unknown " + key + " '" + value.text() + "'" + Nearest.hint(name, valid));
    }
    return name;
  }

  /** Returns a whole number without its separators, or null if the text is none. */
  static @Nullable String digits(String text) {
    String signed = text.replace('−', '-').replace('’', '\'');
    return signed.length() < 100 && WHOLE.matcher(signed).matches()
        ? signed.replaceAll("\\.0+$|[+_,' ]", "")
        : null;
  }

  static long number(Value.Scalar value, String key, long least, long most) {
    String digits = digits(value.text());
    if (digits == null) {
      throw value
          .place()
          .error(
              "'"
                  + key
                  + "' must be a whole number, not '"
                  + value.text()
                  + "'"
                  + (value.text().matches("0\\d+")
                      ? "; write it without leading zeros, and without commas inside [ ]"
                      : ""));
    }
    BigInteger number = new BigInteger(digits);
    if (number.bitLength() > 63 || number.longValue() < least || number.longValue() > most) {
      throw value
          .place()
          .error("'" + key + "' must be " + least + " to " + most + ", not " + digits);
    }
    return number.longValue();
  }

  private static String describe(Value value) {
    if (value instanceof Value.Scalar scalar) {
      return scalar.text().isEmpty() ? "empty" : "'" + scalar.text() + "'";
    }
    return value instanceof Value.Sequence ? "a list" : "a mapping";
  }
}
