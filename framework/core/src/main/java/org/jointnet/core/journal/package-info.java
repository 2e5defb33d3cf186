/** Saves finished tasks, so that a killed run can resume. */
package org.jointnet.core.journal;
