package org.jointnet.bench;

/** One row of a table that sets a whole run of jointnet beside a peer's. */
record Race(
    String work,
    Workspace.Run ours,
    double ourResidual,
    Workspace.Run theirs,
    double theirResidual) {
  static void header(String title, String peer) {
    Markdown.header(
        title + ", whole process",
        "work",
        "jointnet, s",
        peer + ", s",
        "ratio",
        "jointnet, MB",
        peer + ", MB",
        "residuals");
  }

  void print() {
    Markdown.row(
        work,
        ours.seconds(),
        theirs.seconds(),
        theirs.seconds() / ours.seconds(),
        ours.megabytes(),
        theirs.megabytes(),
        Markdown.cell(ourResidual) + ", " + Markdown.cell(theirResidual));
  }
}
