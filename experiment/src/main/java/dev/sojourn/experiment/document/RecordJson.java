package dev.sojourn.experiment.document;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Maps records to and from JSON with jackson-databind. A key is its component's name in snake case,
 * and null stands for NaN. A record that is not public needs its package opened to Jackson.
 *
 * <p>Setting up the mapper takes about a fifth as long as a whole small run, so what {@code run}
 * writes goes through {@link PlainJson} instead.
 */
public final class RecordJson {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder(JsonDocument.lenientFactory())
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .defaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.FAIL))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.READ_ENUMS_USING_TO_STRING,
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(
              SerializationFeature.INDENT_OUTPUT, SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, new PlainValue())
                  .addSerializer(double.class, new PlainValue())
                  .addSerializer(Optional.class, new PlainValue())
                  .addSerializer(Path.class, ToStringSerializer.instance)
                  .addDeserializer(Double.class, new NullAsNan()))
          .build();

  private RecordJson() {}

  /** Returns records, maps, lists and plain values as indented JSON. */
  public static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException unmappable) {
      throw new UncheckedIOException(unmappable);
    }
  }

  /** Reads a record. Keys that it does not have are ignored, and all that it has are required. */
  public static <T> T read(String json, Class<T> type) throws JsonProcessingException {
    return MAPPER.readerFor(type).readValue(json);
  }

  private static final class PlainValue extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      if (value instanceof Optional<?> maybe) {
        provider.defaultSerializeValue(maybe.orElse(null), json);
      } else {
        PlainJson.write(json, value);
      }
    }
  }

  private static final class NullAsNan extends JsonDeserializer<Double> {
    @Override
    public Double deserialize(JsonParser json, DeserializationContext context) throws IOException {
      return context.readValue(json, double.class);
    }

    @Override
    public Double getNullValue(DeserializationContext context) {
      return Double.NaN;
    }

    @Override
    public Object getAbsentValue(DeserializationContext context) throws JsonMappingException {
      throw InvalidNullException.from(context, PropertyName.NO_NAME, null);
    }
  }
}
