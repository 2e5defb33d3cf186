/** Estimated networks, and the record of what made them. */
package org.jointnet.api.result;
