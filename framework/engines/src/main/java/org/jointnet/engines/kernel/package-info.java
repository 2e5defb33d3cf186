/** Tuned loops that several engines share. It is not exported. */
package org.jointnet.engines.kernel;
