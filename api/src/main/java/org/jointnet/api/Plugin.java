package org.jointnet.api;

import java.util.List;
import java.util.Optional;

/**
 * What the SPIs have in common. A provider has a public constructor without arguments, keeps no
 * state, and may be called from several threads at once.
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

  /**
   * Returns whether this plugin gives way to another of its name, and is then called {@code
   * jointnet:NAME}. jointnet's own plugins do so if they came after the first release, so that a
   * third party's keeps the name that its users know. Others have no reason to override this.
   */
  default boolean yieldsName() {
    return false;
  }
}
