package org.jointnet.api.task;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.InputException;
import org.jointnet.api.Plugin;

/** A way to run tasks beyond this JVM, found as a service and named by {@code --runner}. */
public interface Cluster extends Plugin {
  /**
   * Connects.
   *
   * @param address where the cluster is, unless its own configuration says
   * @param jars the jars of further plugins, which the tasks need too
   * @param local runs the steps that stay in this JVM
   * @throws InputException if the cluster cannot be reached
   */
  Session connect(Optional<String> address, List<Path> jars, TaskRunner local);

  /** A runner that holds a connection. */
  interface Session extends TaskRunner, AutoCloseable {
    /** Ends the connection, and any tasks that are still running. */
    @Override
    void close();
  }
}
