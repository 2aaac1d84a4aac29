package dev.sojourn.experiment.binding;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.experiment.text.Amount;
import dev.sojourn.experiment.text.Arithmetic;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.settings.text.Suggestions;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads the types that are written as one piece of text. */
public final class Scalars {
  static final String UNLIMITED = "unlimited";

  private static final ClassValue<Optional<Method>> PARSERS =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          return Arrays.stream(type.getDeclaredMethods())
              .filter(
                  method ->
                      method.getName().equals("parse") && Modifier.isStatic(method.getModifiers()))
              .filter(
                  method ->
                      Arrays.equals(method.getParameterTypes(), new Class<?>[] {String.class}))
              .findFirst();
        }
      };

  private final Function<String, Path> locate;
  private final Map<Class<?>, Map<String, Object>> parsed = new HashMap<>();

  Scalars(Function<String, Path> locate) {
    this.locate = locate;
  }

  static boolean hasParser(Class<?> type) {
    return PARSERS.get(type).isPresent();
  }

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> namesOf(Class<?> enumType) {
    return Arrays.stream(enumType.getEnumConstants())
        .map(constant -> nameOf((Enum<?>) constant))
        .toList();
  }

  public static String jsonTypeOf(Class<?> type) {
    if (List.of(int.class, Integer.class, long.class, Long.class).contains(type)) {
      return "integer";
    } else if (type == double.class || type == Double.class) {
      return "number";
    }
    return type == boolean.class || type == Boolean.class ? "boolean" : "string";
  }

  /** Throws {@link IllegalArgumentException} with the cause and the remedy. */
  Object read(String text, Class<?> type, boolean mayBeUnlimited) {
    try {
      return readPlain(text, type, mayBeUnlimited);
    } catch (IllegalArgumentException wrong) {
      if (type == Path.class
          || type.isEnum()
          || jsonTypeOf(type).equals("boolean")
          || !Arithmetic.isExpression(text)) {
        throw wrong;
      }
      return calculate(text, type);
    }
  }

  private Object calculate(String text, Class<?> type) {
    try {
      Amount result = Arithmetic.evaluate(text);
      boolean isWhole = jsonTypeOf(type).equals("integer");
      checkArgument(
          result.isPlain() || jsonTypeOf(type).equals("string"),
          "it gives %s, where a plain number is needed%s",
          result.kind(),
          result.bytes() == 1 && result.seconds() == 0
              ? "; for packets, divide by a packet's size"
              : "");
      return readPlain(
          (isWhole
                  ? Amount.of(result.value().setScale(0, RoundingMode.HALF_UP))
                  : result.isPlain() ? Amount.of(result.value()) : result)
              .toString(),
          type,
          false);
    } catch (IllegalArgumentException wrong) {
      throw new IllegalArgumentException("in '" + text + "', " + wrong.getMessage(), wrong);
    }
  }

  private Object readPlain(String text, Class<?> type, boolean mayBeUnlimited) {
    if (type == String.class) {
      return text;
    } else if (type == Path.class) {
      return locate.apply(text);
    } else if (type == long.class || type == Long.class) {
      return mayBeUnlimited && text.equals(UNLIMITED)
          ? Long.MAX_VALUE
          : whole(text, Long.SIZE, mayBeUnlimited);
    } else if (type == int.class || type == Integer.class) {
      return (int) whole(text, Integer.SIZE, false);
    } else if (type == double.class || type == Double.class) {
      return number(text, "a number").doubleValue();
    } else if (type == boolean.class || type == Boolean.class) {
      return truth(text);
    } else if (type.isEnum()) {
      return constant(text, type);
    }
    // Large scenarios repeat a few quantities thousands of times.
    return parsed
        .computeIfAbsent(type, unused -> new HashMap<>())
        .computeIfAbsent(text, unused -> parse(text, type));
  }

  private static long whole(String text, int bits, boolean mayBeUnlimited) {
    String expected = mayBeUnlimited ? "a whole number or 'unlimited'" : "a whole number";
    BigDecimal number = number(text, expected).stripTrailingZeros();
    checkArgument(number.scale() <= 0, "'%s' is not %s", text, expected);
    checkArgument(
        number.toBigInteger().bitLength() < bits,
        "'%s' is beyond the limit of %s",
        text,
        (1L << (bits - 1)) - 1);
    return number.longValue();
  }

  private static BigDecimal number(String text, String expected) {
    BigDecimal number = Decimals.parse(text);
    checkArgument(number != null, "'%s' is not %s", text, expected);
    return number;
  }

  private static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new IllegalArgumentException("'" + text + "' is neither true nor false");
    };
  }

  private static Object constant(String text, Class<?> type) {
    Map<String, Object> byName = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      byName.put(nameOf((Enum<?>) constant), constant);
    }
    Object constant = byName.get(text);
    if (constant == null) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a choice; " + Suggestions.remedy(text, byName.keySet()));
    }
    return constant;
  }

  private static Object parse(String text, Class<?> type) {
    Method parser =
        PARSERS
            .get(type)
            .orElseThrow(
                () -> new IllegalArgumentException("a scenario cannot give a " + type.getName()));
    try {
      parser.trySetAccessible();
      return parser.invoke(null, text);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalArgumentException(
          failure.getCause() != null ? failure.getCause().getMessage() : failure.toString(),
          failure);
    }
  }
}
