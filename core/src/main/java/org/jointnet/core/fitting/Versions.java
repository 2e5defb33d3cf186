package org.jointnet.core.fitting;

import java.util.Map;

/** The versions of the software that a result records. */
public final class Versions {
  private Versions() {}

  /** Returns jointnet's version, from the module's descriptor or else the jar's manifest. */
  public static String jointnet() {
    Module module = Versions.class.getModule();
    String version =
        module.isNamed()
            ? module.getDescriptor().rawVersion().orElse(null)
            : Versions.class.getPackage().getImplementationVersion();
    return version == null ? "unreleased" : version;
  }

  static Map<String, String> all() {
    return Map.of("jointnet", jointnet(), "java", System.getProperty("java.version", "unknown"));
  }
}
