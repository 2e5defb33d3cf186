/** Small numerical routines that several modules need. */
package org.jointnet.engines.numeric;
