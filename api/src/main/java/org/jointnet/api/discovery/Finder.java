package org.jointnet.api.discovery;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jointnet.api.Plugin;

/** Makes the providers of one SPI. One that is broken is named, and keeps no other from loading. */
final class Finder<T extends Plugin> {
  /** A loader that fails this often is failing on the same thing. */
  private static final int MAX_FAILURES = 20;

  private final String kind;
  private final Class<T> type;
  private final ClassLoader loader;
  private final Set<String> tried = new HashSet<>();
  private final List<T> providers = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  private Finder(String kind, Class<T> type, ClassLoader loader) {
    this.kind = kind;
    this.type = type;
    this.loader = loader;
  }

  static <T extends Plugin> Catalogue<T> find(
      String kind, Class<T> type, PluginPath path, ClassLoader loader) {
    Finder<T> finder = new Finder<>(kind, type, loader);
    List<String> unexplained = finder.addServices();
    path.providersOf(type).forEach(finder::addByName);
    if (!unexplained.isEmpty()) {
      // ServiceLoader does not say which provider lacked a class, so each is tried by name.
      finder.listed().forEach(finder::addByName);
      finder.failures.addAll(finder.failures.isEmpty() ? unexplained : List.of());
    }
    return new Catalogue<>(kind, finder.providers, finder.failures);
  }

  private List<String> addServices() {
    List<String> unexplained = new ArrayList<>();
    Iterator<ServiceLoader.Provider<T>> services =
        ServiceLoader.load(type, loader).stream().iterator();
    while (unexplained.size() < MAX_FAILURES) {
      try {
        if (!services.hasNext()) {
          break;
        }
        ServiceLoader.Provider<T> service = services.next();
        add(service.type().getName(), service::get);
      } catch (ServiceConfigurationError | LinkageError e) {
        unexplained.add("A " + kind + " plugin could not be loaded: " + e + ".");
      }
    }
    return unexplained;
  }

  private List<String> listed() {
    return loader
        .resources("META-INF/services/" + type.getName())
        .flatMap(
            list -> {
              try (InputStream in = list.openStream()) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines();
              } catch (IOException e) {
                return Stream.empty();
              }
            })
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private void addByName(String name) {
    add(name, () -> loader.loadClass(name).asSubclass(type).getConstructor().newInstance());
  }

  /** Also asks the provider what any run will, so that it fails here if at all. */
  private void add(String name, Callable<T> maker) {
    if (!tried.add(name)) {
      return;
    }
    try {
      T provider = maker.call();
      Objects.requireNonNull(provider.name(), "it has no name");
      Objects.requireNonNull(provider.description(), "it has no description");
      Objects.requireNonNull(provider.parameters(), "it has no list of parameters");
      providers.add(provider);
    } catch (Exception | ServiceConfigurationError | LinkageError e) {
      failures.add(
          "The " + kind + " plugin " + name + origin(name) + " could not be loaded: " + reason(e));
    }
  }

  private String origin(String name) {
    URL place = loader.getResource(name.replace('.', '/') + ".class");
    return place == null
        ? ""
        : " in " + place.getPath().replaceFirst("!.*", "").replaceFirst(".*/", "");
  }

  private static String reason(Throwable failure) {
    if (failure.getCause() != null) {
      return reason(failure.getCause());
    }
    return failure instanceof ClassNotFoundException
        ? "the class "
            + failure.getMessage()
            + " is missing. Put the jar that has it beside the plugin's."
        : failure + ". Update or remove it.";
  }
}
