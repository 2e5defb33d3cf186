package org.jointnet.api.notice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class NoticeTest {
  private static final Notice FEW =
      Notice.warning("few", "{names} {names?has|have} {rows:row}, or {share}%.")
          .with("names", List.of("a", "b"))
          .with("rows", 1)
          .with("share", 12.345)
          .withRemedy("Give --pooled.", "Use Layout.POOLED.");

  @Test
  void eachAudienceHasItsOwnWords() {
    assertEquals("'a', 'b' have 1 row, or 12.3%. Give --pooled.", FEW.words(Audience.COMMAND_LINE));
    assertEquals("'a', 'b' have 1 row, or 12.3%. Use Layout.POOLED.", FEW.words(Audience.JAVA));
    assertEquals("", FEW.words(Audience.PAPER));
    assertEquals(
        "In x: 1 was few.", FEW.inMethods("{rows} was few.").after("In x: ").words(Audience.PAPER));
  }

  @Test
  void aLongListIsCutInWordsAndWholeInFacts() {
    List<String> names = IntStream.range(0, 30).mapToObj(j -> "v" + j).toList();
    Notice notice = FEW.with("names", names);
    assertTrue(notice.words(Audience.JAVA).contains("'v7' and 22 more have"));
    assertEquals(new Fact.Names(names), notice.facts().get("names"));
  }

  @Property(seed = "1", tries = 200)
  void aFactIsNeverReadAsATemplate(
      @ForAll @Chars({'{', '}', '$', '\\', 't', 'e', 'x', '1'}) String text) {
    assertEquals(text, Notice.ofText(Notice.Level.NOTE, text).words(Audience.JAVA));
  }
}
