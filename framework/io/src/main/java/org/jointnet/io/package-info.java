/**
 * Reads data with {@link org.jointnet.io.TableReader}, and saves and loads fits with {@link
 * org.jointnet.io.ResultFolder}.
 */
package org.jointnet.io;
