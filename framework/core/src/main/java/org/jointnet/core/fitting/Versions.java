package org.jointnet.core.fitting;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.Plugin;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.PluginRecord;

/** The versions of the software that a result records. */
public final class Versions {
  /** A plugin's version often stays while its code changes, so its bytes are summed too. */
  private static final ClassValue<String> CHECKSUMS =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return type.getName().startsWith("org.jointnet.")
                  && of(type).equals(Optional.of(jointnet()))
              ? ""
              : checksum(type);
        }
      };

  private Versions() {}

  /** Returns jointnet's version. */
  public static String jointnet() {
    return of(Versions.class).orElse("unreleased");
  }

  /** Returns the version in a class's module descriptor, or else in its jar's manifest. */
  private static Optional<String> of(Class<?> type) {
    Module module = type.getModule();
    return (module.isNamed() ? module.getDescriptor().rawVersion() : Optional.<String>empty())
        .or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()));
  }

  static PluginRecord of(PluginRecord.Role role, Plugin plugin) {
    return new PluginRecord(
        role,
        plugin.name(),
        of(plugin.getClass()).orElse("unknown"),
        CHECKSUMS.get(plugin.getClass()),
        plugin.citation().orElse(null));
  }

  public static String fingerprint(Plugins plugins) {
    return Stream.of(
            plugins.estimators(),
            plugins.penalties(),
            plugins.tuners(),
            plugins.solvers(),
            plugins.analyses())
        .flatMap(kind -> kind.all().stream())
        .map(plugin -> plugin.name() + CHECKSUMS.get(plugin.getClass()))
        .collect(Collectors.joining(" ", jointnet() + " ", ""));
  }

  static Map<String, String> all() {
    return Map.of("jointnet", jointnet(), "java", System.getProperty("java.version", "unknown"));
  }

  private static String checksum(Class<?> type) {
    try (InputStream in = bytesOf(type)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException | URISyntaxException | NoSuchAlgorithmException e) {
      return "unknown";
    }
  }

  private static InputStream bytesOf(Class<?> type) throws IOException, URISyntaxException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL place = source == null ? null : source.getLocation();
    if (place != null
        && place.getProtocol().equals("file")
        && Files.isRegularFile(Path.of(place.toURI()))) {
      return Files.newInputStream(Path.of(place.toURI()));
    }
    InputStream own = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class");
    if (own == null) {
      throw new IOException(type + " has no file.");
    }
    return own;
  }
}
