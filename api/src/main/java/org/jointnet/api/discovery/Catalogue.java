package org.jointnet.api.discovery;

import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Plugin;
import org.jspecify.annotations.Nullable;

/**
 * The plugins of one kind, by name.
 *
 * @param <T> the SPI
 */
public final class Catalogue<T extends Plugin> {
  private static final String OWN = "jointnet:";

  private final String kind;
  private final Map<String, List<T>> byName = new TreeMap<>();
  private final List<String> problems = new ArrayList<>();

  Catalogue(String kind, List<T> providers, List<String> failures) {
    this.kind = kind;
    problems.addAll(failures);
    Set<String> taken =
        providers.stream()
            .filter(provider -> !provider.yieldsName())
            .map(Plugin::name)
            .collect(Collectors.toSet());
    for (T provider : providers) {
      String prefix = provider.yieldsName() && taken.contains(provider.name()) ? OWN : "";
      byName.computeIfAbsent(prefix + provider.name(), name -> new ArrayList<>()).add(provider);
    }
    byName.values().stream()
        .filter(same -> same.size() > 1)
        .map(this::clash)
        .forEach(problems::add);
  }

  private String clash(List<T> same) {
    return "The "
        + kind
        + " name '"
        + same.get(0).name()
        + "' is claimed by "
        + same.stream().map(Catalogue::origin).collect(Collectors.joining(" and by "))
        + ". Remove or rename one.";
  }

  private static String origin(Plugin plugin) {
    CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
    return plugin.getClass().getName()
        + (source == null ? "" : " in " + source.getLocation().getPath());
  }

  /**
   * Returns the plugin of a name.
   *
   * @throws InputException if there is none, listing those that exist, or if two claim the name
   */
  public T get(String name) {
    List<T> found = claimants(name);
    if (found == null) {
      String known =
          byName.isEmpty()
              ? "None is installed."
              : "Choose from: " + String.join(", ", byName.keySet()) + ".";
      throw new InputException(
          "There is no "
              + kind
              + " named '"
              + name
              + "'. "
              + known
              + problems.stream().map(problem -> " " + problem).collect(Collectors.joining()));
    }
    if (found.size() > 1) {
      throw new InputException(clash(found));
    }
    return found.get(0);
  }

  /** Returns the plugin of a name, if exactly one has it. */
  public Optional<T> find(String name) {
    return Optional.ofNullable(claimants(name))
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0));
  }

  private @Nullable List<T> claimants(String name) {
    return byName.get(
        name.startsWith(OWN) && !byName.containsKey(name) ? name.substring(OWN.length()) : name);
  }

  /** Returns the name by which {@link #get} finds a plugin: see {@link Plugin#yieldsName()}. */
  public String nameOf(T plugin) {
    return plugin.yieldsName() && byName.containsKey(OWN + plugin.name())
        ? OWN + plugin.name()
        : plugin.name();
  }

  /** Returns the usable plugins, in the order of their names. */
  public List<T> all() {
    return byName.values().stream()
        .filter(same -> same.size() == 1)
        .map(same -> same.get(0))
        .toList();
  }

  List<String> problems() {
    return problems;
  }

  Catalogue<T> plus(Class<T> type, List<Plugin> more) {
    Stream<T> known = byName.values().stream().flatMap(List::stream);
    return new Catalogue<>(
        kind,
        Stream.concat(known, more.stream().filter(type::isInstance).map(type::cast)).toList(),
        List.of());
  }
}
