package org.jointnet.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Streams JSON. Jackson's data binding would add a quarter of a second to every run. */
public final class JsonOut implements Closeable {
  private final JsonGenerator json;

  public JsonOut(Writer out, boolean indented) throws IOException {
    json =
        JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .createGenerator(out);
    if (indented) {
      DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
      Separators separators =
          Separators.createDefaultInstance()
              .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
              .withArrayEmptySeparator("")
              .withObjectEmptySeparator("");
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
    }
  }

  /** Writes the inside of an object, or one element of an array. */
  @FunctionalInterface
  public interface Body<T> {
    void write(T item) throws IOException;
  }

  /** Starts a field; its value comes next. */
  public JsonOut name(String name) throws IOException {
    json.writeFieldName(name);
    return this;
  }

  public void field(String name, Object value) throws IOException {
    name(name).value(value);
  }

  /** Writes a string, boolean or number. JSON has no infinity or NaN, which become null. */
  public void value(Object value) throws IOException {
    if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else if (!(value instanceof Number number)) {
      json.writeString(value.toString());
    } else if (Double.isFinite(number.doubleValue())) {
      json.writeNumber(number.doubleValue());
    } else {
      json.writeNull();
    }
  }

  /**
   * Writes an array of numbers for display: whole ones exactly, and others to six significant
   * digits. What is cut off becomes a 5 after those, so that rounding again gives what rounding
   * once would.
   */
  public void rounded(int count, IntToDoubleFunction number) throws IOException {
    json.writeStartArray();
    for (int i = 0; i < count; i++) {
      double value = number.applyAsDouble(i);
      if (value == (int) value) {
        json.writeNumber((int) value);
      } else {
        double scale = Math.pow(10, Math.min(300, 5 - Math.floor(Math.log10(Math.abs(value)))));
        value(
            Math.rint(value * scale) / scale == value
                ? value
                : (Math.floor(value * scale) + 0.5) / scale);
      }
    }
    json.writeEndArray();
  }

  public <T> void object(T item, Body<T> fields) throws IOException {
    json.writeStartObject();
    fields.write(item);
    json.writeEndObject();
  }

  public void object(Map<String, ?> values) throws IOException {
    object(values, this::fields);
  }

  /** Writes an object whose values are written in one way. */
  public <T> void map(Map<String, T> values, Body<T> value) throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, T> entry : values.entrySet()) {
      name(entry.getKey());
      value.write(entry.getValue());
    }
    json.writeEndObject();
  }

  public void fields(Map<String, ?> values) throws IOException {
    for (Map.Entry<String, ?> entry : values.entrySet()) {
      field(entry.getKey(), entry.getValue());
    }
  }

  public <T> void array(List<T> items, Body<T> element) throws IOException {
    json.writeStartArray();
    for (T item : items) {
      element.write(item);
    }
    json.writeEndArray();
  }

  public void array(List<?> values) throws IOException {
    array(values, this::value);
  }

  public <T> void objects(List<T> items, Body<T> fields) throws IOException {
    array(items, item -> object(item, fields));
  }

  @Override
  public void close() throws IOException {
    json.writeRaw('\n');
    json.close();
  }
}
