/** Rows that follow each other in time: lagged and concurrent regressions, with their jackknife. */
package org.jointnet.engines.series;
