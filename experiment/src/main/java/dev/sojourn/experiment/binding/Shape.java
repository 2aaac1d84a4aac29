package dev.sojourn.experiment.binding;

import dev.sojourn.settings.Family;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A class with its type arguments known, such as {@code Exponential<Size>}. */
record Shape(Class<?> raw, List<Shape> arguments) {
  private static final ClassValue<Optional<Constructor<?>>> CONSTRUCTORS =
      new ClassValue<>() {
        @Override
        protected Optional<Constructor<?>> computeValue(Class<?> type) {
          RecordComponent[] components = type.getRecordComponents();
          // A method reference here costs 12 to 33 ms at each start.
          Class<?>[] types = new Class<?>[components == null ? 0 : components.length];
          for (int i = 0; i < types.length; i++) {
            types[i] = components[i].getType();
          }
          try {
            Constructor<?> found = type.getDeclaredConstructor(types);
            found.trySetAccessible();
            return Optional.of(found);
          } catch (NoSuchMethodException none) {
            return Optional.empty();
          }
        }
      };

  /** Returns a record's canonical constructor, or a class's plain one. */
  Constructor<?> constructor() throws NoSuchMethodException {
    return CONSTRUCTORS.get(raw).orElseThrow(NoSuchMethodException::new);
  }

  static Shape of(Class<?> raw) {
    return new Shape(raw, List.of());
  }

  /** Returns the shape of a type that is declared inside this class. */
  Shape resolve(Type type) {
    if (type instanceof ParameterizedType generic) {
      List<Shape> resolved = new ArrayList<>(1);
      for (Type argument : generic.getActualTypeArguments()) {
        resolved.add(resolve(argument));
      }
      return new Shape((Class<?>) generic.getRawType(), resolved);
    }
    if (type instanceof TypeVariable<?> variable) {
      return arguments.get(Arrays.asList(raw.getTypeParameters()).indexOf(variable));
    }
    return of(type instanceof Class<?> plain ? plain : Object.class);
  }

  /**
   * Returns the shape of a kind of this family. A generic kind takes the family's own arguments.
   */
  Shape kind(Class<?> record) {
    return new Shape(
        record,
        record.getTypeParameters().length == arguments.size()
            ? arguments
            : Collections.nCopies(record.getTypeParameters().length, of(Object.class)));
  }

  /** Returns false for a kind that is tied to other type arguments, as one of sizes only is. */
  boolean admits(Class<?> kind) {
    return arguments.isEmpty()
        || Arrays.stream(kind.getGenericInterfaces())
            .noneMatch(
                type ->
                    type instanceof ParameterizedType generic
                        && generic.getRawType().equals(raw)
                        && generic.getActualTypeArguments()[0] instanceof Class<?> fixed
                        && fixed != arguments.get(0).raw());
  }

  @Nullable Family family() {
    return raw.isInterface() ? raw.getAnnotation(Family.class) : null;
  }

  /** Returns whether it is written as a map of its own settings. */
  boolean isStructure() {
    return raw.isRecord() && !Scalars.hasParser(raw);
  }

  List<Slot> slots() {
    return Slot.allOf(raw);
  }
}
