package org.jointnet.launcher;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.core.JointNet;
import org.jointnet.io.folder.NoticeJson;
import org.jointnet.report.json.JsonOut;
import org.jspecify.annotations.Nullable;

/** What a command has to say to a program: the one JSON object of {@code --json}. */
final class Answer {
  private final List<String> summary = new ArrayList<>();
  private final Set<Notice> notices = new LinkedHashSet<>();
  private JsonOut.Body<JsonOut> details = json -> {};
  private @Nullable String error;
  private final Caller caller;

  Answer(Caller caller) {
    this.caller = caller;
  }

  void add(List<String> lines) {
    summary.addAll(lines);
  }

  void add(Notice notice) {
    if (!notice.template(Audience.COMMAND_LINE).isEmpty()) {
      notices.add(notice);
    }
  }

  /** Sets what writes the command's own fields. */
  void detail(JsonOut.Body<JsonOut> fields) {
    details = fields;
  }

  void fail(String message) {
    error = message;
  }

  void print(int status, PrintWriter out) {
    StringWriter text = new StringWriter();
    try (JsonOut json = new JsonOut(text, true)) {
      json.object(
          this,
          whole -> {
            json.field("jointnet", JointNet.version());
            json.field("status", status);
            if (error != null) {
              json.field("error", caller.reworded(error));
            }
            json.name("summary").array(summary.stream().map(caller::reworded).toList());
            json.name("notices")
                .objects(
                    List.copyOf(notices),
                    notice -> {
                      NoticeJson.fields(notice, json);
                      json.field("message", caller.reworded(notice.words(Audience.COMMAND_LINE)));
                    });
            details.write(json);
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.print(text);
  }
}
