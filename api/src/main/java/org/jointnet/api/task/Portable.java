package org.jointnet.api.task;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import org.jointnet.api.Plugin;
import org.jspecify.annotations.Nullable;

/**
 * A plugin as a value that a task can carry. On another machine it is made anew from its class,
 * which loses nothing, since a plugin keeps no state.
 *
 * @param <T> the SPI
 */
public final class Portable<T extends Plugin> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Class<T> spi;
  private final Class<?> provider;
  private transient volatile @Nullable T plugin;

  /** The plugin itself, if it says that it can travel. */
  private final @Nullable Serializable carried;

  /** Wraps a plugin of an SPI. */
  public Portable(Class<T> spi, T plugin) {
    this.spi = spi;
    this.plugin = plugin;
    provider = plugin.getClass();
    carried = plugin instanceof Serializable value ? value : null;
  }

  /** Returns the plugin. */
  public T get() {
    T known = carried == null ? plugin : spi.cast(carried);
    if (known == null) {
      try {
        Constructor<?> constructor = provider.getDeclaredConstructor();
        // A plugin that is added as an object need not be public.
        constructor.trySetAccessible();
        known = spi.cast(constructor.newInstance());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(
            provider.getName() + " needs a public constructor without arguments.", e);
      }
      plugin = known;
    }
    return known;
  }
}
