/** Grouped observations of the same variables. */
package org.jointnet.api.data;
