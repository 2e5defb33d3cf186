package org.jointnet.api.discovery;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jointnet.api.InputException;

/** The user's jars of plugins, and of the libraries that those need. */
final class PluginPath {
  private final List<Path> jars = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  /** What the jars' module descriptors provide, which a class loader alone would not see. */
  private final List<ModuleDescriptor.Provides> provided = new ArrayList<>();

  /** Takes jars, and folders of jars. */
  PluginPath(List<Path> entries) {
    entries.stream().flatMap(entry -> jarsOf(entry).stream()).distinct().forEach(this::add);
  }

  private static List<Path> jarsOf(Path entry) {
    if (!Files.exists(entry)) {
      throw new InputException(
          "The plugin path " + entry + " does not exist. Name a jar or a folder of jars.");
    }
    try (Stream<Path> files = Files.isDirectory(entry) ? Files.list(entry) : Stream.of(entry)) {
      List<Path> found =
          files
              .filter(file -> file.toString().endsWith(".jar"))
              .map(file -> file.toAbsolutePath().normalize())
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new InputException(
            "The plugin path " + entry + " holds no jar. Name a jar or a folder of jars.");
      }
      return found;
    } catch (IOException e) {
      throw new InputException(
          "The plugin path " + entry + " cannot be read: " + e.getMessage(), e);
    }
  }

  private void add(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      JarEntry descriptor = file.getJarEntry("module-info.class");
      if (descriptor != null) {
        provided.addAll(ModuleDescriptor.read(file.getInputStream(descriptor)).provides());
      }
      jars.add(jar);
    } catch (IOException | InvalidModuleDescriptorException e) {
      problems.add(
          "The plugin jar "
              + jar
              + " cannot be read ("
              + e.getMessage()
              + "). Replace or remove it.");
    }
  }

  List<Path> jars() {
    return List.copyOf(jars);
  }

  List<String> problems() {
    return List.copyOf(problems);
  }

  List<String> providersOf(Class<?> service) {
    return provided.stream()
        .filter(provides -> provides.service().equals(service.getName()))
        .flatMap(provides -> provides.providers().stream())
        .toList();
  }

  ClassLoader loader(ClassLoader parent) {
    try {
      List<URL> urls = new ArrayList<>();
      for (Path jar : jars) {
        urls.add(jar.toUri().toURL());
      }
      return urls.isEmpty() ? parent : new URLClassLoader(urls.toArray(URL[]::new), parent);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
