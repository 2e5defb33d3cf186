/** The front door: {@link org.jointnet.core.JointNet} fits a data set. */
package org.jointnet.core;
