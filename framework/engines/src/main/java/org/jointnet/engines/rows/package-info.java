/**
 * Moments, unit columns, orthogonal bases and scans of all pairs, for rows with or without weights.
 */
package org.jointnet.engines.rows;
