package org.jointnet.api.discovery;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.InputException;

/** Turns the user's jars and folders into a class loader. */
final class PluginPath {
  private PluginPath() {}

  static ClassLoader loader(List<Path> entries, ClassLoader parent) {
    if (entries.isEmpty()) {
      return parent;
    }
    List<URL> jars = new ArrayList<>();
    for (Path entry : entries) {
      if (!Files.exists(entry)) {
        throw new InputException(
            "The plugin path " + entry + " does not exist. Name a jar or a folder of jars.");
      }
      try (Stream<Path> files = Files.isDirectory(entry) ? Files.list(entry) : Stream.of(entry)) {
        List<Path> found = files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
        if (found.isEmpty()) {
          throw new InputException(
              "The plugin path " + entry + " holds no jar. Name a jar or a folder of jars.");
        }
        for (Path jar : found) {
          jars.add(jar.toUri().toURL());
        }
      } catch (IOException e) {
        throw new InputException(
            "The plugin path " + entry + " cannot be read: " + e.getMessage(), e);
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), parent);
  }
}
