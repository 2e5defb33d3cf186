package org.jointnet.runner.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A value as bytes, which is opened once in each JVM. Spark sees only the bytes, so it needs none
 * of the plugins' classes, and a local master shares no object with the driver.
 */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] bytes;
  private transient @Nullable Object value;

  Parcel(Serializable value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  synchronized Object open(ClassLoader loader) {
    if (value == null) {
      try (ObjectInputStream in =
          new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type)
                throws IOException, ClassNotFoundException {
              try {
                return Class.forName(type.getName(), false, loader);
              } catch (ClassNotFoundException e) {
                return super.resolveClass(type);
              }
            }
          }) {
        value = in.readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException("A value could not be unpacked: " + e, e);
      }
    }
    return value;
  }
}
