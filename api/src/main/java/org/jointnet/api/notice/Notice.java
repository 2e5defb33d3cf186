package org.jointnet.api.notice;

import java.io.Serializable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jspecify.annotations.Nullable;

/**
 * Something that a run decided, did or doubts. Programs go by its {@link #code()} and {@link
 * #facts()}, which keep their meaning in later releases; its words may change. Immutable.
 *
 * <pre>{@code
 * Notice.warning("few-rows", "Group '{group}' has only {rows:row}.")
 *     .with("group", "liver").with("rows", 4)
 *     .withRemedy("Try --pooled.", "Try Layout.POOLED.")
 * }</pre>
 *
 * <p>In a template {@code {rows}} is a fact, {@code {rows:row}} is a count with its noun, and
 * {@code {names?is|are}} is the first word if the fact is one thing, and else the second.
 */
public final class Notice implements Serializable {
  /** The code of a notice that has only words, as those of the first release's plugins do. */
  public static final String TEXT = "text";

  private static final String REFERENCES = "references";
  private static final long serialVersionUID = 1L;

  private final Level level;
  private final String code;
  private final Map<Audience, String> templates;
  private final Map<String, Fact> facts;

  /** How much a notice matters. */
  public enum Level {
    /** Something was decided or done on the user's behalf. */
    NOTE,
    /** Something bears on whether the result can be trusted. */
    WARNING
  }

  private Notice(
      Level level, String code, Map<Audience, String> templates, Map<String, Fact> facts) {
    this.level = level;
    this.code = code;
    this.templates = templates;
    this.facts = Collections.unmodifiableMap(facts);
  }

  /**
   * Returns a note. A code is lower-case words joined by hyphens, and a template names no flag. An
   * empty template makes a notice that is only {@link #inMethods}.
   */
  public static Notice note(String code, String template) {
    return of(Level.NOTE, code, template);
  }

  /** Returns a warning, on the terms of {@link #note}. */
  public static Notice warning(String code, String template) {
    return of(Level.WARNING, code, template);
  }

  /** Returns a notice of either level, on the terms of {@link #note}. */
  public static Notice of(Level level, String code, String template) {
    return new Notice(
        level,
        code,
        template.isEmpty()
            ? Map.of()
            : Map.of(Audience.COMMAND_LINE, template, Audience.JAVA, template),
        Map.of());
  }

  /** Returns a notice that is only words, with the code {@link #TEXT}. */
  public static Notice ofText(Level level, String words) {
    return of(level, TEXT, "{text}").with("text", words);
  }

  /** Returns the Java callers' wording of the notices of one level. */
  public static List<String> words(List<Notice> notices, Level level) {
    return words(notices, level, Audience.JAVA);
  }

  /** Returns an audience's wording of those notices of one level that are for it. */
  public static List<String> words(List<Notice> notices, Level level, Audience audience) {
    return notices.stream()
        .filter(notice -> notice.level == level && notice.templates.containsKey(audience))
        .map(notice -> notice.words(audience))
        .toList();
  }

  /** Returns this notice with a count. */
  public Notice with(String name, long count) {
    return with(name, new Fact.Count(count));
  }

  /** Returns this notice with a measured number. */
  public Notice with(String name, double quantity) {
    return with(name, new Fact.Quantity(quantity));
  }

  /** Returns this notice with a text. */
  public Notice with(String name, String text) {
    return with(name, new Fact.Text(text));
  }

  /** Returns this notice with some names. */
  public Notice with(String name, List<String> names) {
    return with(name, new Fact.Names(names));
  }

  /** Returns this notice with any fact. */
  public Notice with(String name, Fact fact) {
    Map<String, Fact> more = new LinkedHashMap<>(facts);
    more.put(name, fact);
    return new Notice(level, code, templates, more);
  }

  /** Returns this notice followed by what to do, as templates for the two kinds of user. */
  public Notice withRemedy(String commandLine, String java) {
    return withTemplate(Audience.COMMAND_LINE, template(Audience.COMMAND_LINE) + " " + commandLine)
        .withTemplate(Audience.JAVA, template(Audience.JAVA) + " " + java);
  }

  /** Returns this notice as one that a paper's methods should mention, in these words. */
  public Notice inMethods(String template) {
    return withTemplate(Audience.PAPER, template);
  }

  /**
   * Returns this notice with a work that it cites: the phrase becomes the fact of a name, and the
   * reference travels with it.
   */
  public Notice citing(String name, Citation work) {
    return with(name, work.phrase())
        .with(
            REFERENCES, Stream.concat(references().stream(), Stream.of(work.reference())).toList());
  }

  /** Returns the works that this notice cites, in full. */
  public List<String> references() {
    return facts.get(REFERENCES) instanceof Fact.Names works ? works.value() : List.of();
  }

  /** Returns this notice with a template before each of its own, such as "In group '{group}': ". */
  public Notice after(String prefix) {
    Map<Audience, String> longer = new EnumMap<>(Audience.class);
    templates.forEach((audience, template) -> longer.put(audience, prefix + template));
    return new Notice(level, code, Map.copyOf(longer), facts);
  }

  /** Returns this notice with another template for one audience. */
  public Notice withTemplate(Audience audience, String template) {
    Map<Audience, String> more = new HashMap<>(templates);
    more.put(audience, template);
    more.values().remove("");
    return new Notice(level, code, Map.copyOf(more), facts);
  }

  /** Returns how much the notice matters. */
  public Level level() {
    return level;
  }

  /** Returns the name of this kind of notice. */
  public String code() {
    return code;
  }

  /** Returns the particulars, by name. */
  public Map<String, Fact> facts() {
    return facts;
  }

  /** Returns an audience's template, which is empty if the notice is not for it. */
  public String template(Audience audience) {
    return templates.getOrDefault(audience, "");
  }

  /** Returns the notice in an audience's words, which are empty if it is not for that audience. */
  public String words(Audience audience) {
    return Templates.fill(template(audience), facts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Notice notice
        && level == notice.level
        && code.equals(notice.code)
        && templates.equals(notice.templates)
        && facts.equals(notice.facts);
  }

  @Override
  public int hashCode() {
    return 31 * code.hashCode() + facts.hashCode();
  }

  @Override
  public String toString() {
    return code + ": " + words(Audience.JAVA);
  }
}
