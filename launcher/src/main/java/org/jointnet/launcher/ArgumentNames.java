package org.jointnet.launcher;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Transform;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.core.options.Missing;

/**
 * Rewrites the flags in a message as a client's arguments: {@code --transform log} is {@code
 * transform = "log"} in R.
 */
final class ArgumentNames {
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<![\\w/-])--([a-z][a-z-]*[a-z])(=[^' ]*| ([\\w-]+(?:\\.\\d+)?)(?![\\w=,-]))?");

  /** The values that advice gives, beside numbers and the names of plugins. */
  private static final Set<String> VALUES =
      Stream.<Enum<?>[]>of(Transform.values(), Correlation.values(), Missing.values())
          .flatMap(Stream::of)
          .map(EnumWords::of)
          .collect(Collectors.toSet());

  private static final Set<String> TOGGLES =
      Stream.of(ReadFlags.SECTIONS, FitFlags.SECTIONS, List.of(RunOptions.SECTION))
          .flatMap(List::stream)
          .flatMap(section -> section.flags().stream())
          .filter(flag -> flag.spec().type() == boolean.class)
          .map(Flag::name)
          .collect(Collectors.toSet());

  private final boolean python;
  private final Plugins plugins;

  /** By a flag's name, the argument as it was typed. */
  private final Map<String, String> typed = new HashMap<>();

  ArgumentNames(boolean python, List<String> arguments, Plugins plugins) {
    this.plugins = plugins;
    this.python = python;
    arguments.forEach(
        argument -> typed.put(argument.replaceAll("_+$", "").replaceAll("[_.]", "-"), argument));
  }

  private String name(String flag) {
    return typed.getOrDefault(
        flag, python && flag.equals("lambda") ? "lambda_" : flag.replace('-', '_'));
  }

  String in(String message) {
    String named =
        FLAG.matcher(message).replaceAll(found -> Matcher.quoteReplacement(argument(found)));
    // The library's own checks start with an option's name.
    String first = named.substring(0, Math.max(0, named.indexOf(' ')));
    return typed.containsKey(first) ? name(first) + named.substring(first.length()) : named;
  }

  private String argument(MatchResult found) {
    String flag = found.group(1);
    String next = Objects.requireNonNullElse(found.group(3), "");
    String assigned = name(flag) + (python ? "=" : " = ");
    String rest = next.isEmpty() ? "" : " " + next;
    if (TOGGLES.contains("--" + flag) && !typed.containsKey(flag)) {
      return assigned + (python ? "True" : "TRUE") + rest;
    }
    if (VALUES.contains(next)
        || Stream.of(plugins.estimators(), plugins.penalties(), plugins.tuners())
            .anyMatch(kind -> !next.isEmpty() && kind.find(next).isPresent())) {
      return assigned + '"' + next + '"';
    }
    return next.matches("[\\d.]+") ? assigned + next : name(flag) + rest;
  }
}
