/** The seam between work and the threads or machines that do it. */
package org.jointnet.api.task;
