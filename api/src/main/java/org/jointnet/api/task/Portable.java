package org.jointnet.api.task;

import java.io.Serializable;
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

  /** Wraps a plugin of an SPI. */
  public Portable(Class<T> spi, T plugin) {
    this.spi = spi;
    this.plugin = plugin;
    provider = plugin.getClass();
  }

  /** Returns the plugin. */
  public T get() {
    T known = plugin;
    if (known == null) {
      try {
        known = spi.cast(provider.getConstructor().newInstance());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(
            provider.getName() + " needs a public constructor without arguments.", e);
      }
      plugin = known;
    }
    return known;
  }
}
