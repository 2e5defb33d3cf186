package org.jointnet.core.preparation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jointnet.api.notice.Notice;

/** What a run has to tell the user, collected as it goes. A repeat is kept once. */
public final class Messages {
  private final Set<Notice> notices = new LinkedHashSet<>();

  public void add(Notice notice) {
    notices.add(notice);
  }

  public List<Notice> all() {
    return List.copyOf(notices);
  }
}
