package org.jointnet.api;

import java.util.List;
import java.util.Optional;

/**
 * What the four SPIs have in common. A provider has a public constructor without arguments, keeps
 * no state, and may be called from several threads at once.
 */
public interface Plugin {
  /** Returns the short name that users type, unique among the plugins of its kind. */
  String name();

  /** Returns one line on what the plugin does, with its paper if it has one. */
  String description();

  /** Returns the parameters that users may set. */
  default List<Parameter<?>> parameters() {
    return List.of();
  }

  /** Returns the paper that users of the plugin should cite, if there is one. */
  default Optional<Citation> citation() {
    return Optional.empty();
  }
}
