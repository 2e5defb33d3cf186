/** The JSON writer that the page, {@code fit.json} and the command line share. */
package org.jointnet.report.json;
