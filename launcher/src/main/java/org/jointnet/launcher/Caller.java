package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.List;
import org.jointnet.api.discovery.Plugins;

/** Who a command runs for: a person at a shell, or a client of the {@link Worker}. */
interface Caller {
  Caller SHELL = new Caller() {};

  /** Returns the installed plugins, and those in some jars or folders. */
  default Plugins plugins(List<Path> path) {
    return Plugins.load(path);
  }

  /**
   * Returns whether a result's page and graphs are written at once. A client asks for them when
   * they are wanted.
   */
  default boolean wantsReport() {
    return true;
  }

  /** Returns a message with its flags as the caller would type them. */
  default String reworded(String message) {
    return message;
  }

  /** Hears that this JVM is not to be trusted with another command. */
  default void spoil() {}
}
