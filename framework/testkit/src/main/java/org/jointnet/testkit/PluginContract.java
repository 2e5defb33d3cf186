package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.jointnet.api.Parameter;
import org.jointnet.api.Plugin;
import org.jointnet.api.discovery.Catalogue;
import org.jointnet.api.discovery.Plugins;
import org.junit.jupiter.api.Test;

/**
 * What every plugin must do. Extend the contract of your SPI rather than this.
 *
 * @param <T> the SPI
 */
public abstract class PluginContract<T extends Plugin> {
  PluginContract() {}

  /** Returns the plugin under test. */
  protected abstract T plugin();

  abstract Catalogue<T> catalogue(Plugins plugins);

  /** The name is a lower-case word that a user can type, and there is a one-line description. */
  @Test
  public final void describesItself() {
    assertTrue(
        plugin().name().matches("[a-z][a-z0-9-]*"),
        "the name should be lower case, digits and hyphens");
    assertEquals(1, plugin().description().strip().lines().count(), "lines of description");
    List<String> names = plugin().parameters().stream().map(Parameter::name).toList();
    assertEquals(names.size(), Set.copyOf(names).size(), "a parameter is declared twice");
    plugin()
        .parameters()
        .forEach(
            parameter ->
                assertFalse(parameter.meaning().isBlank(), parameter.name() + " has no meaning"));
  }

  /** {@link ServiceLoader} finds it under its name. */
  @Test
  public final void isRegisteredAsAService() {
    assertEquals(plugin().getClass(), catalogue(Plugins.load()).get(plugin().name()).getClass());
  }

  /** Returns the installed plugins, with this one even if it is not registered. */
  final Plugins plugins() {
    Plugins installed = Plugins.load();
    return catalogue(installed).all().stream()
            .anyMatch(other -> other.name().equals(plugin().name()))
        ? installed
        : installed.with(plugin());
  }
}
