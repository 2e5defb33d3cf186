/** Finds plugins by name. */
package org.jointnet.api.discovery;
